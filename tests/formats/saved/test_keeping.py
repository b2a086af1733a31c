import base64
import csv
import io
import json
import re
import unicodedata
import zlib
from dataclasses import fields, replace
from pathlib import Path

import networkx as nx
import pandas as pd
import pytest
from hypothesis import assume, example, given, settings
from hypothesis import strategies as st

from tests.formats.helpers import by_name, load, required_names, roles, shape
from tss.formats import (
    decode_link,
    encode_link,
    read_bytes,
    save_instance,
    table_csv,
    to_edge_csv,
    to_graphml,
    to_vertex_csv,
)
from tss.model.errors import InputError
from tss.model.instance import Instance, simple_edges
from tss.model.question import GOALS

FROZEN = Instance(
    names=("a", "Zoë", "01", " alone "),
    edges=((0, 1), (1, 2)),
    rule="fraction:0.3",
    own_thresholds={1: 2, 3: 0},
    latency=3,
    required=frozenset({0, 2}),
    at_least=2,
    budget=1,
    goal="most-active",
    root=1,
    expression="1(a)",
    positions={0: (0, -40.5), 2: (120, 80)},
    random_seed=7,
    title="Frozen sample",
)
FROZEN_FILE = Path(__file__).with_name("saved_version_1.json").read_text(encoding="utf-8")
FROZEN_LINK = (
    "1-eJwtT0FuwjAQ_Eq0pyItyA5UrfwAHtEoQluyhUiON7UdBK14Ec_ox1gnvex6PDOe8S_kPnsGB_soPxyqRMOoGCHQwAlcA6TgQ_4euozVUZGX"
    "wBW0CNydZk1j0LbYWJ16G6f5wa9Ix9xLcGazVVs-R05n8V0xhMl7rHFeRi2eMofjDdxW7fw99ZE7lRmslaR88Ewpg6sRPifN1KNFOAl5zRkk5X"
    "WJupTaUWRh-TpqYNICqrEvtFJylNSXSv-d1zuzeW2XFo2tDb6bBZVPUOhkOCQuRd7uT-JrXRI13fe7580"
)
FROZEN_2 = replace(FROZEN, given=frozenset({3}), barred=frozenset({0, 1}))
FROZEN_FILE_2 = Path(__file__).with_name("saved_version_2.json").read_text(encoding="utf-8")
FROZEN_LINK_2 = (
    "2-eJw1j11OxDAMhK9S-Qmk7CppQaAeYA9BVa28W7NbKY1LkiJ-xIk4Bhdj0sJLHGc8ni-flMfshVo6RP2QUCWeZvSGAk-SqO2I0TzpzzeKdTgq"
    "9hqkot6QDJd1prPG9aZzOPEal3Xhc-RzHjW0dt_Alq9R0lX9UAxh8d7UZi0WFs9Zwvmd2gZ2eVnGKAPGrKkhcj564ZSprQ2dFmTi6gxdlD1yJk"
    "15V6JeC3ZU3VR5mxGYAIAZd8O3EGdNY0H6Y97d2f19v1F0rrbm0W5d-QSHQadjkgLygDCsx6augXbi-M_n-q9fIcFlHw6a633317"
)
AWKWARD = [
    "01",
    "1",
    "NA",
    " a",
    "a ",
    "a\nb",
    "=1+1",
    "'=1",
    "-1",
    "#x",
    "Source",
    "Target",
    "<b>&",
    'a"b',
    "a,b",
    "a -> b",
]
ANY_CHARACTER = st.characters(exclude_categories=["Cs"])
PRINTABLE = st.characters(exclude_categories=["Cs", "Cc", "Cn"]) | st.sampled_from(" \t\n\"',;|#=-")
quickly = settings(max_examples=80, deadline=None, derandomize=True, database=None)


@st.composite
def instances(draw, alphabet=ANY_CHARACTER):
    texts = st.text(alphabet, min_size=1, max_size=6)
    names = draw(st.lists(texts | st.sampled_from(AWKWARD), unique=True, min_size=1, max_size=6))
    vertex, count = st.integers(0, len(names) - 1), st.integers(0, 10**9)
    coordinate = st.floats(allow_nan=False, allow_infinity=False)
    given = draw(st.frozensets(vertex))
    return Instance(
        names=tuple(names),
        edges=simple_edges(draw(st.lists(st.tuples(vertex, vertex)))),
        rule=draw(st.sampled_from(["majority", "2", "capped:2", "fraction:1/3", "degree", "random"])),
        own_thresholds=draw(st.dictionaries(vertex, count)),
        latency=draw(st.none() | count),
        required=draw(st.none() | st.frozensets(vertex)),
        at_least=draw(st.none() | count),
        budget=draw(st.none() | count),
        goal=draw(st.sampled_from(GOALS)),
        root=draw(st.none() | vertex),
        expression=draw(st.none() | texts),
        positions=draw(st.dictionaries(vertex, st.tuples(coordinate, coordinate))),
        random_seed=draw(st.integers()),
        title=draw(texts),
        given=given,
        barred=draw(st.frozensets(vertex)) - given,
    )


@quickly
@given(instances() | st.just(Instance()))
def test_save_and_link_give_the_same_instance(instance):
    assert load(save_instance(instance), "other name.json").instance == instance
    code = encode_link(instance)
    assert re.fullmatch(r"[\w-]+", code, re.ASCII)
    assert decode_link(code) == instance
    assert encode_link(decode_link(code)) == code


def test_version_1_opens_for_ever():
    assert load(FROZEN_FILE).instance == FROZEN == decode_link(FROZEN_LINK)


def test_version_2_opens_for_ever():
    assert load(FROZEN_FILE_2).instance == FROZEN_2 == decode_link(FROZEN_LINK_2)


def test_every_field_is_saved_in_the_oldest_version_that_holds_it():
    assert all(getattr(FROZEN_2, item.name) != getattr(Instance(), item.name) for item in fields(Instance))
    assert json.loads(save_instance(FROZEN)) == json.loads(FROZEN_FILE) and encode_link(FROZEN).startswith("1-")
    assert json.loads(save_instance(FROZEN_2)) == json.loads(FROZEN_FILE_2)
    for marked in replace(FROZEN, given=frozenset({0})), replace(FROZEN, barred=frozenset({0})):
        assert json.loads(save_instance(marked))["version"] == 2 and encode_link(marked).startswith("2-")


@pytest.mark.parametrize("release", ["1.0", "1.1"])
def test_what_a_release_wrote_opens_whole(release):
    written = json.loads(Path(__file__).with_name("written_by_releases.json").read_text(encoding="utf-8"))[release]
    assert load(written["file"]).instance == FROZEN == decode_link(written["link"])


@pytest.mark.parametrize(("given", "cause"), [([0], "both given and barred"), ([4], "not the index"), (3, "a list")])
def test_bad_given_vertices_are_refused(given, cause):
    with pytest.raises(InputError, match=cause):
        load(json.dumps(json.loads(FROZEN_FILE_2) | {"given": given}))


def link_of(content, version=1):
    code = f"{version}-" + base64.urlsafe_b64encode(zlib.compress(content)).decode().rstrip("=")
    return f"{code}{zlib.crc32(code.encode()):08x}"


def test_newer_versions_get_a_message():
    with pytest.raises(InputError, match="newer release"):
        load(FROZEN_FILE.replace('"version": 1', '"version": 3'))
    with pytest.raises(InputError, match="newer release"):
        decode_link(link_of(b"{}", version=3))


def test_every_cut_and_every_changed_character_is_noticed():
    for i, character in enumerate(FROZEN_LINK):
        for code in (FROZEN_LINK[:i], FROZEN_LINK[:i] + "ab"[character == "a"] + FROZEN_LINK[i + 1 :]):
            with pytest.raises(InputError, match="damaged"):
                decode_link(code)


def test_a_short_link_cannot_unpack_to_much():
    with pytest.raises(InputError, match="unpacks to more"):
        decode_link(link_of(b" " * 5_000_000))


@pytest.mark.parametrize(
    "change",
    [
        *({"names": names} for names in (None, ["a", "a", "b", "c"], ["", "a", "b", "c"], [1, 2, 3, 4], [[]] * 4)),
        *({"edges": edges} for edges in ([[0, 9]], [[0], [9]], [[-1], [1]], [[True], [1]], [[0.0], [1]], {})),
        *({"positions": [place] * 4} for place in ([1], [1, "2"], [float("nan"), 0], [10**400, 0], 5)),
        *({"thresholds": thresholds} for thresholds in ([1], [-1] * 4, [0.5] * 4, [[]] * 4)),
        *({key: value} for key in ("latency", "budget", "at_least", "root") for value in (-1, "1", True, 10**400)),
        *({key: 1} for key in ("rule", "goal", "title", "expression", "required")),
        {"rule": "most"},
        {"goal": "win"},
        {"required": [4]},
        {"random_seed": 1.5},
        {"title": "\ud800"},
    ],
)
def test_every_field_is_validated(change):
    with pytest.raises(InputError, match="damaged"):
        load(json.dumps(json.loads(FROZEN_FILE) | change))
    valid = json.loads(FROZEN_FILE) | {"edges": [[0, 1], [1, 1]]}
    assert decode_link(link_of(json.dumps(valid).encode())) == FROZEN
    with pytest.raises(InputError, match="damaged"):
        decode_link(link_of(json.dumps(valid | change).encode()))


@quickly
@given(instances(PRINTABLE))
@example(Instance(names=('\n"', "a\n")))
def test_exports_read_back(instance):
    assume(all(unicodedata.is_normalized("NFC", name) for name in instance.names))  # only a saved instance keeps others
    graphml, edges = to_graphml(instance).encode(), to_edge_csv(instance).encode()
    assert shape(read_bytes(edges).instance) == shape(instance)
    for back in (
        read_bytes(graphml).instance,
        read_bytes(edges, vertex_table=to_vertex_csv(instance).encode()).instance,
    ):
        assert shape(back) == shape(instance)
        assert by_name(back, back.own_thresholds) == dict(zip(instance.names, instance.thresholds, strict=True))
        assert required_names(back) == required_names(instance)
        assert roles(back) == roles(instance)


def test_graphml_keeps_settings_and_positions():
    back = load(to_graphml(FROZEN)).instance
    assert (back.latency, back.root, back.positions) == (FROZEN.latency, FROZEN.root, FROZEN.positions)
    with pytest.raises(InputError, match="control character"):
        to_graphml(replace(FROZEN, names=("a", "b", "c", "\x01")))


def test_networkx_reads_the_exports():
    graph = nx.parse_graphml(to_graphml(FROZEN))
    assert tuple(graph) == FROZEN.names and list(graph.edges) == [("a", "Zoë"), ("Zoë", "01")]
    assert graph.nodes["Zoë"] == {"label": "Zoë", "threshold": 2, "required": False}
    table = pd.read_csv(io.StringIO(to_edge_csv(FROZEN)), dtype=str)
    assert tuple(nx.from_pandas_edgelist(table, "Source", "Target")) == FROZEN.names


def test_formulas_stay_text_in_a_spreadsheet():
    text = table_csv(["=name", "n"], [["=1+1", -1], ["@x", None], [" +a", "-2"], ['a,"b"', 0.5]])
    assert list(csv.reader(io.StringIO(text))) == [
        ["'=name", "n"],
        ["'=1+1", "-1"],
        ["'@x", ""],
        ["' +a", "-2"],
        ['a,"b"', "0.5"],
    ]
