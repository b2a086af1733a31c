"""The ``seeds`` question on a teacher's graph. The graph, its thresholds and λ stay, and A differs by student.

A smaller A never needs more seeds. So if the optimum stays when some vertices leave A together, it stays when any of
them do, and a few proofs serve a class of any size.
"""

import json
import random
from collections.abc import Iterator
from dataclasses import replace

from tss.homework.kinds.kind import Exercise
from tss.layout.placing import placed, rescaled
from tss.model.errors import InputError
from tss.model.instance import Instance
from tss.scenes.challenge.game import check_playable
from tss.solvers.control import Control
from tss.solvers.entry import solve_instance
from tss.text.words import counted, listed, vertices

# These keep a sheet under 1.5 MB.
_MOST_EDGES = 1500
_ROOM_FOR_NAMES = 100_000  # bytes

_SECONDS_TO_PROVE = 30.0
_SECONDS_TO_VARY = 20.0
_MOST_SPARED = 14  # half of them can be chosen in 3,432 ways


def own_exercises(control: Control, graph: Instance, rng: random.Random, notes: list[str]) -> Iterator[Exercise]:
    """Yield questions on ``graph`` without end, and with repeats. What the teacher should know goes to ``notes``."""
    check_playable(graph)
    if marked := sorted(graph.given | graph.barred):
        names = listed([graph.names[v] for v in marked])
        raise InputError(
            f"A sheet cannot have given or barred vertices, and your graph has some: {names}. "
            "Take those marks off, or set the graph as a challenge, which keeps them."
        )
    if len(graph.edges) > _MOST_EDGES or len(json.dumps(graph.names)) > _ROOM_FOR_NAMES:
        raise InputError(
            f"Your graph is too large for a sheet. Keep to {_MOST_EDGES:,} edges, and to names of about 50 letters."
        )
    if not graph.seeks_seeds_for_set or graph.budget is not None:
        notes.append("The sheets ask for the fewest seeds that activate A. The graph's goal, α and β are not used.")
    instance = Instance(
        graph.names,
        graph.edges,
        own_thresholds=dict(enumerate(graph.thresholds)),
        latency=graph.latency,
        required=graph.required,
        positions=placed(rescaled(graph)).positions,
    )
    best = solve_instance(control.within(_SECONDS_TO_PROVE).quiet(), instance)
    if best.status != "optimal":
        raise InputError(
            "No set was proved smallest on your graph in time, so answers could not be marked. "
            "Try a smaller graph or another round limit."
        )
    if not best.seeds:
        raise InputError("Your graph needs no seed at all, so there is nothing to find.")
    everyone = frozenset(filter(instance.is_required, range(len(instance.names))))
    spared = _spared(control.within(_SECONDS_TO_VARY).quiet(), instance, everyone, len(best.seeds), rng, notes)
    left_out = len(spared) // 2
    if left_out:
        notes.append(
            f"On your graph, each student must activate a different {len(everyone) - left_out:,} of the "
            f"{vertices(len(everyone))} in A. That always takes {counted(len(best.seeds), 'seed')}, as all of A does."
        )
    while True:
        required = everyone.difference(rng.sample(spared, left_out))
        yield Exercise("seeds", replace(instance, required=required), tuple(best.seeds))


def _spared(
    control: Control, instance: Instance, everyone: frozenset[int], optimum: int, rng: random.Random, notes: list[str]
) -> list[int]:
    """Vertices that can all leave A at no saving. Several are tried at once, and a group that fails is halved."""
    order = rng.sample(sorted(everyone), len(everyone))
    size = _MOST_SPARED // 2
    groups = [order[start : start + size] for start in range(0, len(order), size)]
    spared: list[int] = []
    while groups and len(spared) < _MOST_SPARED:
        group = groups.pop()
        cheaper = replace(instance, required=everyone.difference(spared, group), budget=optimum - 1)
        found = solve_instance(control.within(control.remaining()), cheaper)
        if found.status == "unknown":
            notes.append("Time ran out while varying A on your graph, so the same random seed may give other sheets.")
            break
        if found.status == "infeasible":
            spared += group
        elif len(group) > 1:
            groups += [group[::2], group[1::2]]
    return spared
