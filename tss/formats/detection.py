"""Which format a text is in. Whatever no format claims is a table."""

import re
from collections.abc import Callable

from tss.formats.draft import Draft
from tss.formats.graphs import graph6, numbered
from tss.formats.graphs.dot import read_dot
from tss.formats.graphs.gml import read_gml
from tss.formats.graphs.pajek import read_pajek
from tss.formats.graphs.sif import read_sif
from tss.formats.graphs.xml_graphs import read_xml
from tss.formats.typed import mathematica, mermaid, python, sets, tikz
from tss.model.errors import InputError

Reader = Callable[[str, Draft], str]

_OPENING = 200_000
# The repeats are possessive, so that no text can make a pattern backtrack.
_C_COMMENTS = r"(?:\s|//.*+|#.*+|/\*(?s:.*?)\*/)*+"
_GML_PAIRS = r'(?:\s|#.*+|(?!graph\b)\w++\s++(?:"[^"]*+"|[^\s"\[\]]++))*+'
_SIGNATURES: tuple[tuple[str, Reader], ...] = (
    (r"\s*+<(?:\?xml|!--|!DOCTYPE|(?:\w+:)?(?:graphml|gexf|graph|svg)[\s>])", read_xml),
    (r"\s*+%++ ?MatrixMarket", numbered.read_matrix_market),
    (r"\s*+% ?(?-i:a?sym|bip)[ \t]++(?:un|pos|multi|mul|dyn|sign|weigh)", numbered.read_konect),
    (r"(?:\s*+[c%#].*+)*+\s*+p[ \t]++[a-z][\w-]++[ \t]++[0-9]++[ \t]++[0-9]", numbered.read_dimacs),
    (_C_COMMENTS + r'(?:strict\s++)?(?:di)?graph\b\s*+(?:"[^"]*+"|[^\s{"=\[(]++)?' + _C_COMMENTS + r"\{", read_dot),
    (_GML_PAIRS + r"graph\s*+\[\s*+(?:[\]#]|\w++\s|\w*+\Z|(?-i:node|edge)\[)", read_gml),
    (r"(?:(?![ \t]*+\*vertices\s).*+\n)*+[ \t]*+\*vertices\s", read_pajek),
)
_PASTED_OPENING = 20_000
_PASTED_SIGN = re.compile(r"[{\[(\\∅]|graph|flowchart")
_PASTED: tuple[tuple[str, Reader], ...] = (
    (mermaid.SIGNATURE, mermaid.read_mermaid),
    (tikz.SIGNATURE, tikz.read_tikz),
    (mathematica.SIGNATURE, mathematica.read_mathematica),
    (python.CALLS, python.read_python),
    (sets.SIGNATURE, sets.read_sets),
    (python.SIGNATURE, python.read_python),
)
# Each of these would pass for an edge list, and give a wrong graph.
_NOT_READ = {
    r"\s*+<(?:!doctype )?html": "a web page",
    r"\s*+dl[\s,]++n[rcm]?\s*+=?\s*+[0-9]": "in the DL format of UCINET",
    r"\s*+nodedef>": "in the GDF format",
    r"(?:\s|#.*+)*+LEDA\.GRAPH": "in the format of LEDA",
    r"\s*+\(tlp\b": "in the format of Tulip",
    r"\s*+\*(?:node|tie) data": "in the VNA format",
    r"\s*+\*(?:edges|arcs)": "Pajek without its *Vertices line",
    r"(?:\s|#.*+)*+(?:\S++ 0\n)*+\S++ [0-9]++\n\S++ \{['}]": "a multiline adjacency list",
}
_SUFFIXES_NOT_READ = {".tgf": "in the Trivial Graph Format", ".lgl": "in the LGL format"}


def is_json(text: str, suffix: str) -> bool:
    if suffix == ".json" and text.lstrip().startswith(("{", "[")):
        return True
    return (
        re.match(_C_COMMENTS + r'(?:\{\s*+(?:["}]|\w++\s*+:|\'|\Z)|\[\s*+(?:\[|\{\s*+["\']|\]|\Z))', text) is not None
    )


def find_pasted(text: str, suffix: str) -> Reader | None:
    """The reader for text from lecture notes or a program, unless it is a file in a named format."""
    opening = text[:_PASTED_OPENING]
    if not _PASTED_SIGN.search(opening) or (
        not is_json(text, suffix) and any(re.match(pattern, opening, re.IGNORECASE) for pattern, _ in _SIGNATURES)
    ):
        return None
    if is_json(text, suffix):
        # Python allows other keys than JSON does, and a comma at the end.
        is_python = re.match(python.SIGNATURE, opening) or re.fullmatch(
            r'\s*+\{(?:\s*+"[^"]*+"\s*+:\s*+\[[^\[\]]*+\]\s*+,)++\s*+\}\s*+', opening
        )
        return python.read_python if is_python and suffix != ".json" else None
    return next((reader for pattern, reader in _PASTED if re.match(pattern, opening, re.IGNORECASE)), None)


def find_reader(text: str, suffix: str) -> Reader | None:
    opening = text[:_OPENING]
    for pattern, kind in _NOT_READ.items():
        if re.match(pattern, opening, re.IGNORECASE):
            raise _not_read(kind)
    for pattern, reader in _SIGNATURES:
        if re.match(pattern, opening, re.IGNORECASE):
            return reader
    if suffix in (".graphml", ".gexf", ".xml") and opening.lstrip().startswith("<"):
        return read_xml
    if suffix == ".sif" and text.strip():
        return read_sif
    if suffix in _SUFFIXES_NOT_READ:
        raise _not_read(_SUFFIXES_NOT_READ[suffix])
    if graph6.is_graph6(text, suffix):
        return graph6.read_graph6
    return numbered.read_metis if numbered.is_metis(text, suffix) else None


def _not_read(kind: str) -> InputError:
    return InputError(f"The file is {kind}, which is not read. Export the graph as GraphML, GML or an edge list.")
