import json
from dataclasses import replace
from pathlib import Path

import pytest

from tss.gallery import worked_example
from tss.model.errors import InputError
from tss.scenes.views import VIEWS
from tss.solvers.control import Control
from tss.stage.view import SavedView, StagedView
from tss.talks.file import MAX_SLIDES, load_talk, save_talk
from tss.talks.staging import faults_of, playable, stage_views, talk_page
from tss.talks.talk import Slide, Talk

FROZEN = (Path(__file__).parent / "frozen" / "talk_version_1.json").read_bytes()


def changed(slide=None, **fields):
    document = json.loads(FROZEN)
    (document if slide is None else document["slides"][slide]).update(fields)
    return json.dumps(document).encode()


def test_version_1_opens_whole_and_shows_its_own_seeds():
    talk = load_talk(FROZEN)
    assert json.loads(save_talk(talk)) == json.loads(FROZEN)
    assert not any(view.trusted for view in talk.views.values())
    assert {view.name for view in talk.views.values()} == VIEWS.keys()
    slide = talk.slides[1]
    assert (talk.title, slide.notes, slide.first, slide.last, slide.graph_only) == ("Zoë's <talk>", "Ask.", 1, 2, True)
    assert [view.instance.latency for view in slide.views.values()] == [3, 1, None]

    staged = stage_views(Control(), talk.views)
    assert len(staged) == 11 and all(isinstance(made, StagedView) for made in staged.values())
    scenes = [staged[digest].scene for digest in slide.views]
    assert "2 seeds: v4 and v1." in scenes[0]["frames"][0]["caption"]
    assert [scene["title"].split()[0] for scene in scenes] == ["2", "4", "2"]


def test_given_and_barred_vertices_are_kept():
    instance = replace(worked_example(), given=frozenset([1]), barred=frozenset([2]))
    talk = Talk("", (Slide(view=SavedView("spread", instance, {"seeds": []})),))
    assert load_talk(save_talk(talk).encode()) == talk


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "not a talk file"),
        (b"\xff\xfe\x00", "not a talk file"),
        (b"[1]", "not a talk file"),
        (FROZEN[:-200], "damaged. The JSON is broken at line"),
        (b"{" + b" " * 4_000_000 + b"}", "4 MB"),
        (changed(format="tss-instance"), "not a talk file"),
        (changed(version=2), "newer release"),
        (changed(version="1"), "version number"),
        (changed(slides=[{}] * (MAX_SLIDES + 1)), "200 slides"),
        (changed(slides=[3]), "list of objects"),
        (changed(instances=[{"version": 1}]), "instance is damaged"),
        (changed(0, text="x" * 4001), "Slide 1: “text”"),
        (changed(0, title="\ud800"), "Slide 1: .* broken Unicode"),
        (changed(1, view="hologram"), "Slide 2: “hologram”"),
        (changed(1, view=["tree"]), "Slide 2: .* not a view"),
        (changed(1, instance=99), "Slide 2: “instance”"),
        (changed(1, facts=[]), "Slide 2: “facts”"),
        (changed(1, steps=[3, 2]), "Slide 2: “steps”"),
        (changed(1, steps=[0, None]), "Slide 2: “steps”"),
        (changed(1, other_latencies=[{"latency": 3}]), "Slide 2: .* twice"),
        (changed(1, other_latencies=[{"latency": -1}]), "Slide 2: “latency”"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_damaged_file_is_refused_with_its_cause(data, cause):
    with pytest.raises(InputError, match=cause):
        load_talk(data)


def test_a_talk_that_could_not_be_opened_again_is_not_saved():
    with pytest.raises(InputError, match="4 MB"):
        save_talk(Talk("", (Slide(text="⊕" * 4000, notes="⊕" * 4000),) * MAX_SLIDES))


def test_wrong_seeds_spoil_only_their_slide_and_stop_an_export():
    talk = load_talk(changed(1, facts={"answer": {"status": "optimal", "seeds": ["v1"]}}))
    talk = replace(talk, slides=talk.slides[:3])
    staged = stage_views(Control(), talk.views)
    assert [bool(faults_of(slide, staged)) for slide in talk.slides] == [False, True, False]
    assert "do not answer" in str(playable(talk, staged)["slides"][1]["text"])
    with pytest.raises(InputError, match="Slide 2 cannot be shown"):
        talk_page(talk, staged)
