"""The algorithm's rules, and the meaning of each column, in words that hold for every instance."""

OPERATIONS = {
    "leaf": ("1(a)", "Create a vertex a, and give it label 1."),
    "union": ("⊕", "Union: put two parts side by side. It adds no edge."),
    "join": ("η", "Join (eta): add an edge from every vertex of one label to every vertex of another."),
    "relabel": ("ρ", "Rename (rho): give all vertices of one label another label."),
}
RULES = {
    "leaf": (
        "1(a)",
        "Make a row for each promise. A seed costs 1 and offers 1. A vertex promised for round 2 needs its threshold "
        "from round 2 on, and offers 1 from round 3 on.",
    ),
    "union": (
        "⊕",
        "Pair each row of one part with each row of the other. Seeds add up. Within a label, add the offers and keep "
        "the larger need, since one new neighbour helps the whole label.",
    ),
    "join": (
        "η",
        "A label that needs 2, joined to one that offers 1, now needs 1. Subtract both ways, in each round, never "
        "below 0. What is left also holds in the later rounds.",
    ),
    "relabel": ("ρ", "Two labels become one, as in a union: add the offers, and keep the larger need."),
    "surplus": ("Cut: surplus", "An offer of 2 to a neighbour with threshold 1 counts as 1. Nobody can use the rest."),
    "late": (
        "Cut: too late",
        "If a label needs all its neighbours to come in round 1, they are seeds and want no help: its offer counts "
        "as 0. If it needs them all in a later round, its offer stops growing there.",
    ),
    "required": ("Must turn active", "Drop the promise “never” for a vertex of the required set A."),
    "given": ("Given", "A given vertex is active in round 0, and costs no seed. Drop its other promises."),
    "barred": ("Barred", "Drop the promise “seed” for a barred vertex. The rule “Too many seeds” is then not used."),
    "needy": ("Needs too much", "Drop a row in which a label needs more neighbours than it has to come."),
    "beaten": (
        "Beaten",
        "Drop a row if another is as good in every column: no more seeds, no smaller offer, no larger need, and no "
        "fewer active. Of equal rows, keep one.",
    ),
    "dear": (
        "Too many seeds",
        "The cheapest row works if we seed all the neighbours to come. For a set A, drop any row that costs more.",
    ),
    "limit": ("Over the limit", "Drop a row that leads to more seeds than the budget, or than a quick guess."),
    "short": ("Too few active", "When active vertices are counted, drop a row that can no longer reach enough."),
    "answer": ("Answer", "The last table needs no more help. Follow its best row back to the seeds."),
}
RULE_HEADINGS = {
    "leaf": "Make the rows",
    "surplus": "Cut offers that nobody can use",
    "required": "Drop rows",
    "answer": "At the end",
}
"""By the first rule under each."""

HELP = {
    "row": "A row is one plan for the part built so far. Kept rows are numbered, and ✕ marks a dropped one. "
    "Click a row to read it as a sentence.",
    "promise": "What the row promises this vertex: it is a seed, it is active by a certain round, or it may never be.",
    "seeds": "How many vertices of this part the row makes seeds. Fewer is better.",
    "active": "How many vertices of this part the row promises to be active, up to the count α. More is better.",
    "label": "A label's neighbours to come are those that later steps join it to. With none left, it must need 0 and "
    "has nobody to offer to. A dash is a cell with no number.",
    "offers": "How many vertices of this label are active before the round, ready to help its neighbours to come. "
    "One number for each round. More is better. A * marks an offer that was cut, as nobody could use it all.",
    "needs": "How many of this label's neighbours to come must be active before the round, for the promises to hold. "
    "One number for each round. Less is better.",
    "kept": "Whether the row is kept for the next step, or else which rule drops it. Click the row for the numbers.",
    "entry": "One entry of the paper's table γ for the part built so far: a matrix α, a matrix r, and a 0 or a 1.",
    "alpha": "The matrix α says how many vertices of each label (across) turn active in each round (down). "
    "Round 0 holds the seeds. A row's offers add these up. It is not the count α that a question may ask for.",
    "r": "The matrix r says, for each label (across) and round (down), how many active neighbours its vertices "
    "are lent from outside this part.",
    "gamma": "γ is 1 if some choice of seeds, with the outside help r, spreads just as the matrix α says, else 0.",
    "from": "The entries of the earlier tables that decide this one. At a single vertex, when it turns active.",
}
