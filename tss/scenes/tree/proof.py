"""The last chapter of the Tree algorithm page: each seed's region, and the proof that no smaller set works."""

from collections.abc import Sequence

from tss.analysis.regions import check_regions, forest_regions, shrunk
from tss.model.instance import Instance
from tss.scenes.proof.case_words import marked_names
from tss.scenes.proof.narration import ProofNarration
from tss.scenes.proof.words import at_least_sentence
from tss.solvers.control import Control
from tss.stage.narration import Narration, narrated_frame
from tss.stage.scene import Frame, Look
from tss.text.words import counted

_SHRINKING_SECONDS = 3.0  # reached only by a huge region, most of which is not drawn


class ProofChapter:
    """``seeds`` are the algorithm's, in the order chosen. Those that are drawn have their regions told."""

    def __init__(self, instance: Instance, seeds: Sequence[int], shown: Sequence[int]) -> None:
        self.problem, self.seeds = instance.problem(), seeds
        self.below = forest_regions(self.problem, instance.root)
        drawn, control = set(shown), Control(_SHRINKING_SECONDS)
        self.regions = {seed: shrunk(self.problem, self.below[seed], control) for seed in seeds if seed in drawn}
        check_regions(self.problem, list((self.below | self.regions).values()))
        self.number_of = {seed: number for number, seed in enumerate(self.regions, 1)}
        self.narration = ProofNarration(self.problem, list(self.regions.values()), shown, instance.positions)

    def shading(self, seed: int) -> dict[int, Look]:
        return self.narration.drawn({v: self.narration.shading[v].copy() for v in self.regions[seed]})

    def frames(self) -> list[Frame]:
        """With no seed there is nothing to prove."""
        if not self.seeds:
            return []
        frames = [self._opening(), *map(self._origin, self.regions)]
        for index in range(len(self.regions)):
            frames += self.narration.test(index)
        return [*frames, self._conclusion()]

    def _opening(self) -> Frame:
        count, told = len(self.seeds), len(self.regions)
        why = (
            "You need not trust the algorithm. A region is a set of vertices that must hold a seed: "
            "even with everything outside it seeded, some vertex of A is not active in time. Each seed gives one region"
            + (", and you see it shaded." if told == count else f". We checked all, and draw {told or 'none'}.")
        )
        frame = self.narration.overview(
            "Proof", Narration(f"Why not fewer than {counted(count, 'seed')}?", why), self.seeds
        )
        for look in frame["looks"].values():
            look["added"] = False
        return frame

    def _origin(self, seed: int) -> Frame:
        problem, number, below = self.problem, self.number_of[seed], self.below[seed]
        name, kept = marked_names(problem, [seed]), set(self.regions[seed])
        why = f"Take {name} and all that hangs below it, stopping before any other seed: "
        why += f"{marked_names(problem, below)}." if below[1:] else f"that is {name} alone."
        why += f" That is a region: {name} became a seed because no help from outside was enough."
        if spare := [v for v in below if v not in kept]:
            why += f" It stays one if we leave out {marked_names(problem, spare)} (ringed)."
        narration = Narration(f"Region {number} comes from the seed {name}", why)
        frame = narrated_frame(f"Region {number} of {len(self.regions)}", narration, line="origin")
        frame["marks"] = self.narration.drawn({seed: Look(ring="focus")} | {v: Look(ring="mark") for v in spare})
        return frame

    def _conclusion(self) -> Frame:
        count = len(self.seeds)
        why = f"{at_least_sentence(count)} The algorithm used {count:,}, so no smaller set works."
        frame = self.narration.overview(
            "Proved", Narration(f"Proved: it takes {counted(count, 'seed')}", why), self.seeds
        )
        frame["extra"]["line"] = "count"
        return frame
