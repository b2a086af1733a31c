"""The values that the searches are tuned by. They decide time and memory, and never whether an answer is right.

The unit of work is one pair of rows.
"""

# Choosing a method (solver.py)

FEW_ROUNDS = 3
"""Up to this λ promises are cheap. Beyond, the answer with no round limit is tried first, which may be wasted."""
WORK_A_SECOND = 1e7
"""What ``auto`` expects of a machine. Higher, it tries wider graphs here and leaves less time to other solvers."""
WORK_AN_EDGE = 50
"""The finder's cost. Higher, ``auto`` passes over dense graphs without a look."""

# Finding an expression (finder/)

TYPICAL_ROUNDS = 3
"""The λ that an expression is chosen for when none is given. Higher favours few labels over small ones."""
STEP_WORK = 1000.0
"""What a step costs however small its tables are. Higher, a first sweep is more often taken as good enough."""
WORK_A_MOVE = 600
"""The annealing may make one move for this much estimated work. Lower finds cheaper trees and takes longer."""
MOST_MOVES = 120_000
"""Caps the annealing where solving looks very dear: a few seconds, against a tree that is cheaper still."""
FEWEST_PASSES, MOST_PASSES = 20, 400
"""Over the tree, in the first annealing run and the longest. Short runs restart often, long ones settle deeper."""
START_TEMPERATURE = 0.5
"""At first, a move that multiplies the local work by e to this power is taken one time in e. Higher roams further."""
HOPELESS_WORK = 1e30
"""A tree estimated above this is not annealed. Lower gives up sooner, on some graphs that could be narrowed."""
MOST_EXACT_VERTICES = 20
"""Of a piece whose least k is searched for. Each one more doubles the memory, and about triples the time."""

# Filling the tables (programme/)

FEW_MEMBERS = 12
"""Sets of vertices up to this size are kept in full. Higher drops more rows as too dear, and slows the plan."""
CELLS_AT_ONCE = 1 << 20
"""Of a product of two tables. More saves calls to NumPy, and costs memory and time between looks at the clock."""
PAIRS_A_SECOND = 2e9
"""More than any machine does, so that only a hopeless step is refused unstarted."""
MOST_PAIRS_BEFORE_GREEDY = 500_000
"""For a set A, the greedy bound waits until the tables have cost about as much as it does, but no longer than this."""
GREEDY_EDGE_VISITS = 3_000_000
"""Spent on dropping seeds from the greedy answer. More gives a tighter bound on a large graph, later."""
MOST_CASES = 20_000
"""Amounts of outside help in a row with no round limit. More reaches wider graphs, and gives up later on others."""

# Dropping dominated rows (programme/dominance.py)

COMPARE_ALL_UP_TO = 150_000
"""Comparisons. Below, all pairs in one call are quicker than setting up bit sets."""
BLOCK = 512
"""Rows that strike out the rest together, a multiple of 64. Larger means fewer passes, each with longer bit sets."""
SLICE = 1 << 14
"""Rows tested against a block at once. Larger saves calls, until the bit sets outgrow the processor's cache."""
LONG_ROW = 48
"""From this many fields, single rows strike out others first, since a block costs a call for each field."""
CELLS_A_CALL = 5000
"""What a call to NumPy costs. Higher stays longer with single rows before turning to blocks."""

# Estimates of memory. Higher gives up sooner; lower risks passing the limit.

BYTES_A_VERTEX, BYTES_AN_EDGE, BYTES_A_CLASS = 2500, 250, 400
"""In the finder."""
BYTES_A_GROUP, BYTES_A_RESULT = 400, 1000
"""A label in the plan, and a step that is remembered in case it repeats."""
BYTES_A_STATE = 600
"""In the search for the least k."""
