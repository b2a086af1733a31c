"""The values that steer the two branching searches. None of them can make a proof wrong."""

SLICE = 3_000_000
"""Compiled work between two looks at the clock, some hundredths of a second. Less stops sooner, and wastes more."""
INTERPRETED_SLICE = 3_000
"""The same without the compiler."""
WAIT_SECONDS = 0.05
"""Between two looks at the compiler or at another search. More delays the end of a race that another method wins."""
IDLE_SECONDS = 0.002
"""Between two looks for a node on offer. More leaves a core idle for longer."""
STEPS_TO_CLOSE = 4
"""``most-active`` lowers its bound by one part in this many of the gap at a time. More waste less on the last step."""

# By forts

CAPACITY = 4096
"""The forts that one node can hold, at 16 bytes each. Half is kept free for those that its subtree learns."""
KEPT_FORTS = 400
"""The smallest forts kept with three seeds left, doubling with each more. More are slower to sort, fewer relearnt."""
SCORED_FORTS = 64
"""How many of the smallest forts score the vertex to try first. More choose a little better, and more slowly."""
SCORE_DECAY = 0.7
"""A fort's score shrinks by this for each vertex in it. Lower heeds only the very smallest."""

# By prices

MOST_ROWS = 16_000
"""The most numbers in a node. More leave the cache, and widen the margin for rounding, which follows from it."""
MOST_TRIANGLES_AN_EDGE = 4
"""The groups that may hold one edge. More raise the bound in a dense graph, and make each sweep dearer."""
OVER_RELAXATION = 0.5
"""How far a step goes past its aim. It frees the prices from dead ends, and from about 0.6 they never settle."""
BOUND_DROP, DAMPING, RECOVERY = 0.1, 0.2, 0.05
"""A bound that falls that far costs its node that much of it, and each split gives some back. Less risks swings."""
SWEEPS = 4
"""Passes over the graph between two bounds; the last is not over-relaxed. More give fewer, dearer nodes."""
LEAST_GAIN = 0.4
"""A node is split once those passes close less than this share of its gap. Lower gives fewer, dearer nodes."""
ROOT_GAIN = 0.005
"""The same for the root, whose bound is shown to the user and whose prices all other nodes start from."""
PRICE_MARGIN = 0.3
"""The most that a price exceeds the dearest helper needed. Higher lets a vertex with no choice swamp the others."""
EVEN_GAP = 0.1
"""The cost gap at which a vertex counts as half decided. Higher splits on degree alone, lower on the gap."""
DECIDED_NEIGHBOUR = 0.4
"""What each adds to a vertex's claim to be split on. Higher finishes one circle of friends first, passing hubs by."""
FIRST_NEVER_PRICE, NEVER_STEP = 0.3, 0.15
"""The price of staying inactive, and its step if all vertices lean that way. From a step of about 0.5 it swings."""
