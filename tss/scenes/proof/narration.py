"""The frames about regions: all of them shaded, and for each a spread with all outside it seeded."""

from collections import Counter
from collections.abc import Mapping, Sequence

from tss.analysis.regions import Region, RegionSpread, region_spread
from tss.model.instance import Point
from tss.model.problem import Problem
from tss.scenes.proof.case_words import marked_names
from tss.scenes.proof.tints import region_tints
from tss.scenes.proof.words import lateness, supposition
from tss.stage.narration import Narration, narrated_frame
from tss.stage.scene import Frame, Look, Pair


class ProofNarration:
    """Frames about regions of ``question``, for the vertices in ``shown``. They must be asked for in playing order."""

    def __init__(
        self, question: Problem, regions: Sequence[Region], shown: Sequence[int], positions: Mapping[int, Point]
    ) -> None:
        self.question, self.regions, self.positions = question, regions, positions
        self.node_of = {v: i for i, v in enumerate(shown)}
        self._tints = region_tints(question.network, positions, dict(enumerate(regions, 1)))
        self.shading = self.shaded(dict(enumerate(regions, 1)), self._tints)
        self._open: Sequence[int] = shown
        """The vertices that the last frame may not have left as plain seeds."""

    def shaded(self, regions: Mapping[int, Sequence[int]], tints: Mapping[int, int] | None = None) -> dict[int, Look]:
        """The looks of regions, by their numbers. A vertex that two share can be no seed, and is shaded by neither."""
        times = Counter(v for region in regions.values() for v in region)
        own = {number: [v for v in region if times[v] == 1] for number, region in regions.items()}
        tints = tints or region_tints(self.question.network, self.positions, own)
        return {v: Look(region=number, tint=tints[number]) for number, region in own.items() for v in region}

    def overview(self, label: str, words: Narration, seeds: Sequence[int] = ()) -> Frame:
        """Every region shaded, and nothing active but ``seeds``."""
        return self.picture(label, words, self.shading, seeds)

    def picture(self, label: str, words: Narration, looks: Mapping[int, Look], seeds: Sequence[int] = ()) -> Frame:
        """A frame that owes nothing to the one before."""
        frame, seeded = narrated_frame(label, words), set(seeds)
        frame["restarts"] = True
        frame["looks"] = {node: self._plain(v, v in seeded) | looks.get(v, Look()) for v, node in self.node_of.items()}
        self._open = list(self.node_of)
        return frame

    def _plain(self, v: int, is_seed: bool) -> Look:
        if v in self.question.given:
            return Look(state="active", badge="", region=0)
        return Look(state="seed" if is_seed else "idle", badge="", region=0)

    def test(self, index: int) -> list[Frame]:
        """All outside one of the ``regions`` is seeded, the spread runs, and a vertex is late."""
        trial, number = region_spread(self.question, self.regions[index]), index + 1
        shade = Look(region=number, tint=self._tints[number])
        return self.spread(trial, number, f"Region {number} of {len(self.regions)}", shade)

    def spread_end(self, trial: RegionSpread, label: str, words: Narration, shade: Look) -> Frame:
        """The last picture of a region's spread, alone."""
        looks = dict.fromkeys(trial.region, shade)
        for changes in self._changes(trial):
            looks |= {v: looks[v] | look for v, look in changes.items()}
        frame = self.picture(label, words, looks, [v for v in self.node_of if v not in looks])
        frame["marks"] = self.drawn({trial.late: Look(missed=True)})
        return frame

    def spread(self, trial: RegionSpread, number: int, label: str, shade: Look) -> list[Frame]:
        """A region's spread, round by round."""
        question, changes = self.question, self._changes(trial)
        words = Narration(f"Region {number}: seed everything outside it", supposition(question, trial.region))
        start = narrated_frame(label, words, line="suppose")
        outside = {v: self._plain(v, True) for v in self._open}
        inside = {v: Look(state="idle") | shade | changes[0][v] for v in trial.region}
        start["looks"], self._open = self.drawn(outside | inside), trial.region
        start["restarts"] = True
        frames = [start]
        for now, looks in enumerate(changes[1:], 1):
            newest = [v for v, look in looks.items() if "state" in look]
            if self.drawn(looks):
                news = (
                    f"{marked_names(question, newest)} turn{'s' if len(newest) == 1 else ''} active in round {now:,}."
                )
                waits = f"Still waiting: {marked_names(question, [trial.late])}."
                words = Narration(f"Region {number}: round {now:,}", f"{news} {waits}")
                frames.append(narrated_frame(label, words, line="spread"))
                frames[-1]["looks"] = self.drawn(looks)
                frames[-1]["marks"] = self.drawn({v: Look(ring="new") for v in newest})
                frames[-1]["arrows"] = self._influence(trial, newest)
        why = f"{lateness(question, trial)} So region {number} must hold a seed."
        words = Narration(f"Region {number}: {marked_names(question, [trial.late])} is late", why)
        verdict = narrated_frame(label, words, line="late")
        verdict["marks"] = self.drawn({trial.late: Look(missed=True)})
        return [*frames, verdict]

    def _changes(self, trial: RegionSpread) -> list[dict[int, Look]]:
        """Per round up to λ, the members that turn active or gain an active neighbour."""
        question, round_of = self.question, trial.round_of
        last = max((int(own) for own in round_of.values() if own <= question.horizon), default=0)
        changes: list[dict[int, Look]] = [{} for _ in range(last + 1)]
        for v in trial.region:
            gains, have = Counter(round_of.get(u, 0) for u in question.network.adjacency[v]), 0
            for now in sorted({0, *gains}):
                if now < round_of[v] and now <= last:
                    have += gains[now]
                    changes[int(now)][v] = Look(badge=f"{have}/{question.thresholds[v]}")
            if round_of[v] <= last:
                changes[int(round_of[v])][v] = Look(state="active", badge="")
        return changes

    def _influence(self, trial: RegionSpread, newest: Sequence[int]) -> list[Pair]:
        question, node_of, round_of = self.question, self.node_of, trial.round_of
        return [
            (node_of[u], node_of[v])
            for v in newest
            if v in node_of and question.thresholds[v]
            for u in question.network.adjacency[v]
            if u in node_of and round_of.get(u, 0) < round_of[v]
        ]

    def drawn(self, looks: dict[int, Look]) -> dict[int, Look]:
        """By node, for the vertices that are shown."""
        return {self.node_of[v]: look for v, look in looks.items() if v in self.node_of}
