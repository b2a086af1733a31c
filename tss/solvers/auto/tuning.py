"""The values that steer ``auto``. A share is of the time that is left. None of them can make a proof wrong."""

TINY = 14
"""Up to this many vertices, branching on forts ends at once for any λ, and nothing needs loading."""
SMALL = 100
"""Up to this many vertices, a component is tried apart and sets are enumerated. More would seldom finish."""
LONG_LATENCY = 7
"""From this λ on, forts prove more than CP-SAT does."""
LONGEST_PRICED = 12
"""Up to this λ, prices get a core. Their cost grows with λ, and their bound weakens."""

BRIEF_SHARE, BRIEF_SECONDS = 1 / 10, 0.15
"""For each quick try, at most. More settles harder graphs with nothing loaded, and delays all that it does not."""
DEEP_VERTICES, DEEP_LATENCY = 40, 3
"""Above that size and from that λ, CP-SAT's quick try seldom ends in a proof, and gives way to a race that is ready."""
FEW_SETS, MANY_SETS = 50_000, 600_000
"""The most sets of one size to enumerate before CP-SAT's quick try, and after it. The second takes about a second."""

SPLITTING_SHARE = 1 / 20
"""For solving small components apart. More leaves a smaller remainder, and less time for it."""
SIZE_SPLIT_A_SECOND = 100_000
"""Vertices and edges for each second left. A larger graph is not split, as copying it would take the time."""

RACE_SHARE, RACE_SECONDS = 3 / 4, 10.0
"""For a class-sized graph's race, at least. The rest goes to the methods for large graphs, which start afresh."""
RACE_HEURISTIC_SHARE, RACE_HEURISTIC_SECONDS = 1 / 5, 2.0
"""Of the race, at most, for finding the set to prove. A seed too many makes the proof several times longer."""
RACE_PATIENCE = 8
"""How many times longer than usual the heuristic goes on there without a gain. It delays CP-SAT's start."""
RACE_FORTS_SECONDS = 0.05
"""For forts, where prices lead. More settles more of the questions with very few seeds, and delays the others."""
RACE_STEPS_SHARE = 1 / 20
"""For moving the bound step by step. More leaves a closer bound when there is no proof, and less time for one."""
RACE_COUNT_STEPS_SHARE = 1 / 5
"""The same with a count, where the cheap bound says little and CP-SAT takes no turn."""
RACE_CP_SAT_SHARE = 1 / 8
"""For CP-SAT to show that it can beat that bound. More waits for its slow starts, and keeps a core from prices."""

COVERING_SHARE = 1 / 8
"""With λ = 1, for CP-SAT and then for the heuristic, to see whether a proof is near."""
NEARLY_PROVED = 0.01
"""The gap between set and bound at which CP-SAT then goes on. Higher takes time from the heuristic more often."""
