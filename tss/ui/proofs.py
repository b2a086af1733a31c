"""A proof on a page: its scene, and the box that opens any case of a long one."""

from collections.abc import Sequence
from dataclasses import dataclass

import streamlit as st

from tss.analysis.proof import Proof
from tss.model.instance import Instance
from tss.model.solution import Solution
from tss.scenes.proof.scene import cases_to_open, proof_scene
from tss.scenes.proof.view import proof_view
from tss.stage.scene import Scene
from tss.stage.view import SavedView
from tss.ui.visitor import Visitor
from tss.ui.widgets import bound


@dataclass
class OpenedCase:
    number: int | None = None

    def open(self, number: int | None) -> None:
        self.number = number


def staged_proof(
    visitor: Visitor,
    instance: Instance,
    solution: Solution[int],
    proof: Proof,
    opened: OpenedCase,
    tried: Sequence[int] | None = None,
) -> tuple[Scene, SavedView]:
    """Show the box if the proof is long, and return what the stage is to be given."""
    count = cases_to_open(instance, proof)
    case = opened.number if 0 < (opened.number or 0) <= count else None
    if count:
        st.markdown("Open a case", width="content")
        entry, hint = bound("proof-case", case, opened.open), f"1 to {count:,}"
        st.number_input("Open a case", 1, count, placeholder=hint, label_visibility="collapsed", width=170, **entry)
    staged: tuple[Scene, SavedView] = visitor.remember(
        "proof scene",
        (instance, solution, proof, case, tried),
        lambda: (
            proof_scene(instance, solution, proof, tried, case),
            proof_view(instance, solution, proof, case, tried),
        ),
    )
    return staged
