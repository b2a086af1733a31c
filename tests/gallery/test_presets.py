from dataclasses import replace

import pytest

from tss.gallery import worked_example
from tss.gallery.presets import PRESETS
from tss.model import edits


@pytest.mark.parametrize("key", PRESETS)
def test_a_special_case_inherits_nothing(key):
    own, preset = worked_example(), PRESETS[key]
    marked = replace(own, given=frozenset({1}), barred=frozenset({2}), at_least=3, budget=1, goal="most-active")
    for before in (marked, *(other.apply(own) for other in PRESETS.values())):
        assert preset.apply(before, own) == preset.apply(own)


def test_own_thresholds_come_back_by_name():
    own = worked_example()
    edited = edits.delete_vertex(PRESETS["vertex-cover"].apply(own), 0)
    assert PRESETS["target-set"].apply(edited, own).thresholds == own.thresholds[1:]


def test_it_says_what_it_changed():
    def said(key, before):
        return PRESETS[key].changes_sentence(before, PRESETS[key].apply(before))

    assert said("dominating-set", replace(worked_example(), barred=frozenset({2}))) == (
        "Dominating set changed the thresholds from your own to 1, the round limit from 3 to 1, "
        "who must activate from 10 vertices to all and the barred vertices from 1 to none."
    )
    plain = replace(edits.set_rule(worked_example(), "majority"), required=None, latency=1)
    assert said("vector-domination", plain) == "Vector domination changed nothing. The thresholds stay: majority."
