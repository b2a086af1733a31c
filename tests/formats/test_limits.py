import gzip
import io
import random
import subprocess
import sys
import zipfile

import pytest

from tests.formats.helpers import load
from tests.formats.saved.test_keeping import FROZEN, FROZEN_FILE
from tests.formats.tables.test_vertex_tables import workbook
from tss.formats import apply_vertex_table, limits, read_path, to_graphml, to_vertex_csv
from tss.model.errors import InputError

HUGE = 10**12
SIDE = "{" + " ".join(map(str, range(2300))) + "}"


def changed_sheet(old, new):
    source, buffer = zipfile.ZipFile(io.BytesIO(workbook(S=[["a", "b"]]))), io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name in source.namelist():
            archive.writestr(name, source.read(name).replace(old, new) if "sheet1" in name else source.read(name))
    return buffer.getvalue()


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (f"p edge {HUGE} 0", "vertices"),
        (f"p edge 2 {HUGE}", "edges"),
        (f"*Vertices {HUGE}", "vertices"),
        (f"%%MatrixMarket matrix coordinate pattern general\n{HUGE} {HUGE} 1\n1 2", "vertices"),
        ("%%MatrixMarket matrix array real general\n999999 999999", "columns"),
        (f"% sym unweighted\n% 1 {HUGE} {HUGE}\n1 2", "vertices"),
        (f"{HUGE} 1\n1 2", "vertices"),
        (">>graph6<<~~~~~~~~", "vertices"),
        (":~~~~~~~~", "vertices"),
        (f"graph {{ {SIDE} -- {SIDE} }}", "edges"),
        ("graph " + "{" * 200, "nested"),
        ("graph [" + " a [" * 200, "nested"),
        ("[" * 5000, "nested"),
        ("<graphml>" + "<a>" * 200, "nested"),
        ("a " + "b" * 1001, "characters"),
    ],
    ids=lambda value: value[:20],
)
def test_small_files_past_a_limit(text, cause):
    with pytest.raises(InputError, match=f"{cause}.*limit|limit.*{cause}"):
        load(text)


@pytest.mark.parametrize("entity", ['"ha"', 'SYSTEM "other.txt"'])
def test_xml_entities_are_refused(entity):
    doctype = f"<!DOCTYPE x [<!ENTITY e {entity}>]>"
    with pytest.raises(InputError, match="entities"):
        load(doctype + '<graphml><graph><node id="&e;"/></graph></graphml>')
    with pytest.raises(InputError, match="entities"):
        load(changed_sheet(b"<worksheet", doctype.encode() + b"<worksheet"))


def test_a_workbook_cannot_declare_its_way_to_a_huge_table():
    assert load(changed_sheet(b'ref="A1:B1"', b'ref="A1:XFD1048576"')).instance.names == ("a", "b")
    for far in (b"B999999999", b"Z500000", b"XFD1048576"):
        with pytest.raises(InputError, match="limit"):
            load(changed_sheet(b'r="B1"', b'r="%s"' % far))


@pytest.mark.parametrize(
    ("limit", "data"),
    [
        ("MAX_UNPACKED_BYTES", gzip.compress(b"a b\n" * 99)),
        ("MAX_UNPACKED_BYTES", workbook(S=[["a", "b"]])),
        ("MAX_FILE_BYTES", b"a b\n" * 99),
        ("MAX_EDGES", b"a b\n" * 99),
        ("MAX_ITEMS", b"\n" * 99),
        ("MAX_ELEMENTS", b"<graphml>" + b"<a/>" * 99),
        ("MAX_VERTICES", "\n".join(f"v{i}" for i in range(99)).encode()),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_files_past_a_lowered_limit(monkeypatch, tmp_path, limit, data):
    monkeypatch.setattr(limits, limit, 50)
    (tmp_path / "file").write_bytes(data)
    with pytest.raises(InputError, match="limit"):
        read_path(tmp_path / "file")


SAMPLES = [
    FROZEN_FILE,
    to_graphml(FROZEN),
    to_vertex_csv(FROZEN),
    'Title\nSource,Target,Weight\na,"b c",1\n#d,e,2\nf',
    "4 2\n1 2\n2 3",
    "a -> b, c -- d\n(a, b)\na: b c",
    ",a,b\na,0,1\nb,1,0",
    "c x\np edge 3 2\ne 1 2\ne 2 3",
    "% bip unweighted\n% 2 2 2\n1 1\n2 1",
    "%%MatrixMarket matrix array real symmetric\n2 2\n0\n1\n0",
    "3 2\n2\n1 3\n2\n",
    '*Vertices 2 1\n1 "a" 0.1 0.2\n2 b\n*Arcslist\n1 2\n*Edges\n1 2 3\n*Matrix\n1',
    'graph [ root 1 node [ id 1 label "a" graphics [ x 1 y 2 ] pos 1 pos 2 ] edge [ source 1 target 2 ] ]',
    'graph g { node [threshold=1]; a:p -- {b c} [x=<y>]; subgraph s { d [pos="1,2"] } }',
    '<gexf><graph><attributes class="node"><attribute id="0"/></attributes><node id="a"/></graph></gexf>',
    '{"graph": {"root": 1}, "nodes": [{"id": 1, "x": 1, "y": 2}, {"id": [2]}], "links": [{"source": 0, "target": 1}]}',
    '{"elements": [{"data": {"id": "a"}, "position": {"x": 1}}, {"data": {"source": "a", "target": "b"}}]}',
    ">>graph6<<DQc",
    ">>sparse6<<:Fa@x^",
]
PIECES = [*'\n\t ,;"#%*-:[]{}<>01', "", "", "null", "[]", "{}", "-1", "1e999", "9" * 5000, "²", "\u2003", "\x1f", "id"]


def damaged(text, generator):
    for _ in range(generator.randint(1, 3)):
        start = generator.randrange(len(text) + 1)
        text = text[:start] + generator.choice(PIECES) + text[start + generator.choice([0, 1, 1, 3, 8, 999]) :]
    return text.encode()


def outcome(data):
    """Reaching the last resort, which names no cause, fails the test."""
    results = set()
    for read in (load, lambda table: apply_vertex_table(FROZEN, table)):
        try:
            instance = read(data).instance
        except InputError as error:
            assert "could not be read" not in str(error), data
            results.add("refused")
        else:
            assert len(set(instance.names)) == len(instance.thresholds)
            results.add("read")
    return results


def test_damaged_files_are_read_or_refused():
    generator = random.Random(0)
    files = [damaged(sample, generator) for sample in SAMPLES for _ in range(50)]
    book = workbook(S=[["a", "b"]])
    for at in generator.sample(range(len(book)), 40):
        files.append(book[:at] + generator.randbytes(2) + book[at + 2 :])
    assert set().union(*map(outcome, files)) == {"read", "refused"}


def test_an_unforeseen_fault_is_an_input_error():
    with pytest.raises(InputError, match="could not be read"):
        read_path("a\0b")


def test_reading_an_edge_list_imports_no_heavy_library():
    code = (
        "import sys, tss.formats; tss.formats.read_bytes(b'a b');"
        "print(sorted(sys.modules.keys() & {'networkx', 'pandas', 'psutil', 'scipy'}))"
    )
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stdout == "[]\n"
