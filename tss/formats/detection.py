"""Which format a text is in. Whatever no format claims is a table."""

import re
from collections.abc import Callable

from tss.formats.draft import Draft
from tss.formats.graphs import graph6, numbered
from tss.formats.graphs.dl import read_dl
from tss.formats.graphs.dot import read_dot
from tss.formats.graphs.gdf import read_gdf
from tss.formats.graphs.gml import read_gml
from tss.formats.graphs.leda import read_leda
from tss.formats.graphs.pajek import read_pajek
from tss.formats.graphs.sif import read_sif
from tss.formats.graphs.tgf import is_tgf, read_tgf
from tss.formats.graphs.vna import read_vna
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
    (
        r"(?:\s|#.*+)*+dl[\s,]++(?:n[rcm]?\s*+=\s*+[0-9]|(?:n[rcm]?|format|labels?|row|col\w*+)\b(?s:.*?)\bdata *+:)",
        read_dl,
    ),
    (r'(?:\s|#.*+)*+"?(?:node|edge)def[ \t]*+>', read_gdf),
    (r"(?:\s|#.*+)*+LEDA\.GRAPH", read_leda),
    (r'(?:\s|#.*+|//.*+)*+"?\* *+(?:node|tie)[ _]*+(?:data|properties)\b', read_vna),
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
    r"\s*+\(tlp\b": "in the format of Tulip",
    r"\s*+\*(?:edges|arcs)": "Pajek without its *Vertices line",
    r"(?:\s|#.*+)*+(?:\S++ 0\n)*+\S++ [0-9]++\n\S++ \{['}]": "a multiline adjacency list",
}
# By itself, or kept inside the SVG picture or web page that draw.io exports.
_DRAW_IO = re.compile(r"\s*+(?=<)(?s:.{0,2000}?)(?:<|&lt;)(?:mxfile|mxGraphModel)\b")


def is_json(text: str, suffix: str) -> bool:
    if suffix == ".json" and text.lstrip().startswith(("{", "[")):
        return True
    return (
        re.match(_C_COMMENTS + r'(?:\{\s*+(?:["}]|\w++\s*+:|\'|\Z)|\[\s*+(?:\[|\{\s*+["\']|\]|\Z))', text) is not None
    )


def find_pasted(text: str, suffix: str) -> Reader | None:
    """Find the reader for text from lecture notes or a program, unless it is a file in a named format."""
    opening = text[:_PASTED_OPENING]
    if (
        suffix == ".tgf"
        or not _PASTED_SIGN.search(opening)
        or (not is_json(text, suffix) and any(re.match(pattern, opening, re.IGNORECASE) for pattern, _ in _SIGNATURES))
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
    """Find the reader for a text in a named format, and refuse the formats that are known but not read."""
    opening = text[:_OPENING]
    if _DRAW_IO.match(opening):
        raise InputError(
            "The file is a draw.io drawing, which is not read. Type its edges instead, with two names on each line, "
            "or draw the graph in the app's Explore page."
        )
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
    if suffix == ".lgl":
        raise _not_read("in the LGL format")
    if is_tgf(text, suffix):
        return read_tgf
    if graph6.is_graph6(text, suffix):
        return graph6.read_graph6
    return numbered.read_metis if numbered.is_metis(text, suffix) else None


def _not_read(kind: str) -> InputError:
    return InputError(f"The file is {kind}, which is not read. Export the graph as GraphML, GML or an edge list.")
