"""One visitor's game: the puzzle on show, the seeds placed, and the address that leads back to it."""

from collections.abc import Mapping
from dataclasses import asdict, dataclass, field, replace

from tss.formats import encode_link
from tss.gallery.puzzles import PUZZLES, Puzzle
from tss.layout.placing import placed
from tss.model.instance import Instance
from tss.scenes.challenge.game import check_playable
from tss.ui.proofs import OpenedCase

PUZZLE_PARAMETER = "puzzle"
LINK_PARAMETER = "challenge"
CUSTOM = "custom"

_FIRST = next(iter(PUZZLES.values()))
_OFF = "off"


@dataclass(frozen=True)
class Aids:
    """What a teacher may turn off. The names are parameters of a link, so they never change."""

    hints: bool = True
    explore: bool = True

    @classmethod
    def from_address(cls, parameters: Mapping[str, str]) -> "Aids":
        return cls(**{name: parameters.get(name) != _OFF for name in asdict(cls())})

    def query(self) -> str:
        """To go before the link's code, where a link that is cut off cannot lose it."""
        return "".join(f"{name}={_OFF}&" for name, on in asdict(self).items() if not on)


@dataclass
class Game:
    puzzle: Puzzle = _FIRST
    custom: Puzzle | None = None
    """The challenge from a teacher's link. It stays on offer while other puzzles are played."""
    code: str = ""
    """The link's code, for the address."""
    custom_aids: Aids = field(default_factory=Aids)
    dealing: int | None = None
    """The number of the random puzzle that a worker is making."""
    seeds: dict[str, tuple[int, ...]] = field(default_factory=dict)
    """By puzzle, in the order placed."""
    wants_hint: bool = False
    wants_proof: bool = False
    opened_case: OpenedCase = field(default_factory=OpenedCase)

    @property
    def aids(self) -> Aids:
        return self.custom_aids if self.puzzle.key == CUSTOM else Aids()

    def play(self, puzzle: Puzzle) -> None:
        self.puzzle, self.dealing, self.wants_hint, self.wants_proof = puzzle, None, False, False
        self.opened_case.open(None)
        self.seeds = {key: seeds for key, seeds in self.seeds.items() if key in (*PUZZLES, CUSTOM, puzzle.key)}

    def play_custom(self, instance: Instance, aids: Aids) -> None:
        check_playable(instance)
        self.code, self.custom_aids = encode_link(instance), aids
        instance = placed(replace(instance, title=instance.title or "A challenge for you"))
        self.custom = Puzzle(CUSTOM, instance, _FIRST.story)
        self.seeds.pop(CUSTOM, None)
        self.play(self.custom)

    def kept_as(self, puzzle: Puzzle) -> str:
        """What the browser keeps a puzzle's seeds under. A link's code ends in its checksum."""
        return f"link-{self.code[-8:]}" if puzzle.key == CUSTOM else puzzle.key

    def address(self, puzzle: Puzzle) -> str:
        """The browser sets it. ``st.query_params`` adds to the history, and Back could then never leave the page."""
        key = puzzle.key if self.dealing is None else f"random-{self.dealing}"
        if key == CUSTOM:
            return f"?{self.custom_aids.query()}{LINK_PARAMETER}={self.code}"
        return f"?{PUZZLE_PARAMETER}={key}"
