"""Components are separate problems when the goal is the fewest seeds for a set A."""

from dataclasses import replace

from tss.solvers.control import Control, Progress
from tss.solvers.incumbent import Incumbent


class Remainder:
    """What is left of ``whole`` once other components are known to need exactly the seeds ``fixed``."""

    def __init__(self, whole: Incumbent, vertices: list[int], fixed: list[int], control: Control) -> None:
        self.whole, self._vertices, self._fixed = whole, vertices, fixed
        problem = whole.problem.induced(vertices)
        if whole.problem.budget is not None:
            problem = replace(problem, budget=whole.problem.budget - len(fixed))
        self.best = Incumbent(problem, replace(control, on_progress=self._update_whole), whole.enough - len(fixed))
        chosen = set(whole.seeds)
        self.best.offer([i for i, v in enumerate(vertices) if v in chosen])
        self._update_whole(Progress())

    def _update_whole(self, progress: Progress) -> None:
        self.whole.announce(progress.message)
        self.whole.offer(self._fixed + [self._vertices[i] for i in self.best.seeds], self.best.found_by)
        self.whole.tighten(len(self._fixed) + self.best.bound, self.best.found_by)
