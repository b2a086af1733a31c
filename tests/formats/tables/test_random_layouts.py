import random

import pytest

from tests.formats.helpers import load, offered, shape, shape_of
from tests.formats.tables.layouts import LAYOUTS, written

TABLES = 60


@pytest.mark.parametrize("layout", LAYOUTS)
def test_a_table_gives_its_graph_or_a_question_that_offers_it(layout):
    questions = 0
    for seed in range(TABLES):
        text, expected = written(layout, random.Random(f"{layout}{seed}"))
        if (graphs := offered(text)) is not None:
            assert expected in graphs, text
            questions += 1
            continue
        loaded = load(text)
        assert shape(loaded.instance) == expected, text
        if seed % 4 == 0:  # the roles that the grid shows mean the same graph
            assert shape_of(text, **loaded.grid.answers()) == expected, text
    assert questions <= TABLES // 10
