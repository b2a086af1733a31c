from itertools import groupby

from tss.exports import FORMATS
from tss.exports.timeline import moments
from tss.scenes.clique_width.scene import path_lesson
from tss.solvers.control import Control


def test_the_path_is_taught_one_idea_at_a_time():
    extras = [frame["extra"] for frame in path_lesson().scene["frames"]]
    chapters = [chapter for chapter, _ in groupby(extra["chapter"] for extra in extras)]
    assert chapters == ["Operations", "A row", "Leaves", "Union", "Join", "Answer", "α and r", "Rules"]
    assert {extra.get("lit") for extra in extras} == {None, "leaf", "union", "join", "relabel", "alpha", "r", "gamma"}
    texts = {extra["heading"]: extra["text"] for extra in extras}
    assert "label 1 (b), which offers 1, so it now needs 0" in texts["An offer meets a need"]
    assert "0 + 1 is less than 2" in texts["Dropped: too many seeds"]
    assert "The answer: 1 seed, b" in texts
    assert texts["The paper counts “in” a round, and a row “by” a round"].startswith(
        "Label 1 gains 1 in round 0 and 0 in round 1. Added up, it has 1 by round 0 and 1 by round 1."
    )


def test_the_second_building_starts_without_edges_also_in_exports():
    scene = path_lesson().scene
    again = next(i for i, frame in enumerate(scene["frames"]) if frame["extra"]["chapter"] == "A row")
    assert [len(moment.built) for moment in moments(scene, [again - 1, again])] == [2, 0]
    assert b"keep a table" in FORMATS["svg"].write(Control(), scene, again).content
