"""The values that steer CP-SAT. A share is of the time that is left. None of them can make a proof wrong."""

WORKERS = 8
"""With fewer, CP-SAT leaves out those that move the bound, however few the cores. Each costs memory."""
BY_CORES = {"num_workers": 1, "optimize_with_core": True, "linearization_level": 0}
"""One worker that raises the bound by finding groups of vertices that need a seed more. It finds sets late."""
BY_RELAXATION = {"num_workers": 1, "linearization_level": 2}
"""One worker with the full linear relaxation, whose nodes are fewer and dearer."""
HEURISTIC_SHARE = 1 / 10
"""For the heuristic, before an explicit ``cp-sat`` search. More gives a better hint, and less time for the proof."""
QUICK_TERMS, QUICK_SECONDS = 6000, 0.3
"""The largest model for a quick try, and its time. More settles more without threads, and delays all the rest."""
MOST_ROUNDS = 6
"""Up to this λ, a Boolean per vertex and round. That model propagates better, and grows with λ."""
MOST_DOMINATORS = 8
"""Swaps stated for each vertex, with λ = 1. In a large clique, the others follow from these."""

MOST_SHRUNK = 128
"""Up to this many vertices, forts are shrunk until no vertex can go. The cost grows with the fourth power."""
SHRINKING_SECONDS = 0.5
"""With less time left, as in a quick try, forts are only grown. Shrinking would add half to an easy answer's time."""
TRIES_A_VERTEX, FORTS_A_VERTEX = 10, 4
"""How many are made, and how many of the smallest kept. More tries find smaller ones; more clauses slow each step."""
GROWING_SHARE = 1 / 20
"""On a larger graph, for growing one fort around each vertex. More covers more of it, and delays the search."""
DISTANCE_NOISE = 1.5
"""In steps from the centre. More gives more distinct forts, and larger ones."""

TERMS_A_SECOND = 20_000
"""A model is built if it has no more terms for each second left. Higher risks spending the time on loading."""
BASE_MB = 300
"""Python with OR-Tools and Numba loaded."""
MB_PER_TERM_AND_WORKER = 0.0004
"""An estimate. Lower builds more models, and ends more searches for lack of memory."""
MEMORY_MARGIN = 0.85
"""The part of the memory limit at which a search is ended. Higher risks passing the limit between two looks."""
POLL_SECONDS = 0.02
"""Between two looks at the clock and the memory. More delays a stop."""
