"""The values that steer the heuristic. Work is counted in edges looked at, and a sweep looks at them all."""

# The start

BOUND_SECONDS = 0.5
"""For the cheap bound, at most. More finds more forts on a large graph, and delays the search."""
BATCH_GROWTH = 6
"""The greedy pick adds one part in this many at a time. Higher picks better, and simulates more often."""
CAREFUL_SECONDS = 0.5
"""After this long it takes large batches, and leaves more for pruning."""

# The schedule

INTERPRETED_SLICE, COMPILED_SLICE = 50_000, 3_000_000
"""Work between two looks at the clock, some hundredths of a second. It also caps the work of one move."""
SLICES_PER_RUN = 20
"""The least steps in which a run cools. More cool more smoothly, with more calls from Python."""
WORTH_COMPILING_WORK = 1_000_000
"""A search that would stall sooner than this never loads Numba, which takes about as long."""
WORK_BEFORE_LOADING = 400_000
"""Loading Numba takes a second, in which a stop should find more than the greedy answer."""
FIRST_RUN_SWEEPS, RUN_GROWTH = 20, 4
"""Each run is longer than the last by that factor. Short runs give a good set early, long ones the best set."""
TWO_STARTS_SHARE = 1 / 3
"""Of the time, for which two starts compete. More picks the better one more surely, and leaves it less time."""
RUNS_WHEN_SHARING = 20
"""When walks take turns, none runs for more than one part in this many. Higher is fairer, and cools faster."""
LEAST_PATIENCE, MOST_PATIENT_SWEEPS = 10_000, 100_000
"""The limits, in work and in sweeps, of a stall's 2n² sweeps. More finds rare gains, and delays CP-SAT."""
OFFER_SECONDS = 0.25
"""Between two reports of a better set, each of which copies it."""

# Moves on an order, with no round limit

ADDING_SHARE = (0.015, 0.001)
"""Of the moves, those that add a seed, at the start and the end of a run. More escapes more, and settles less."""
ORDER_TRIALS = 6
"""Replacements tried for a dropped seed. More make a move likelier to change something, and dearer."""
ORDER_TOURNAMENT = 4
"""About how many neighbours compete at each step towards a replacement. More is greedier, and less varied."""
ORDER_WORK = 500
"""The least allowance of a move. More lets long cascades finish, and leaves fewer moves."""
PRUNING_WORK = 4000
"""The same for the first try at dropping each seed, with either kind of move."""

# Swaps

SET_TEMPERATURES, COUNT_TEMPERATURES = (0.16, 0.05), (0.1, 0.01)
"""At the start and the end of a run, in seeds. Hotter leaves a local optimum sooner, and keeps less of what is good."""
SWAP_TRIALS, SWAP_TOURNAMENT, SWAP_WORK = 4, 3, 300
"""As for the moves on an order."""
FIRST_WEIGHT, LIGHTEST, HEAVIEST = 0.5, 0.05, 1.5
"""The penalty, in seeds, for each neighbour that a vertex of A lacks. Heavier stays valid, lighter roams."""
HEAVIEST_BARRED = 20.0
"""The same for a barred vertex, which may take many seeds to mend. Lower can leave it missing for good."""
WEIGHT_RAISE, WEIGHT_DECAY = 1.05, 0.999
"""For a missing vertex and for any other, every so often. Further from 1 adapts sooner, and forgets sooner."""
PARTIAL_CREDIT = 0.5
"""When any vertex counts, what a nearly active one is worth. More guides the search, and strays from the true goal."""
COUNTING_SORT_BELOW = 16
"""Below this many rounds, a vertex's round is found by counting. Above it, selection is quicker."""
