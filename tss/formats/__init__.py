"""Files and links, in and out. The formats are described in docs/reference/files.md.

May import the model.
"""

from tss.formats.export import table_csv, to_edge_csv, to_graphml, to_vertex_csv
from tss.formats.files import apply_vertex_table, read_bytes, read_path, read_rows, read_together
from tss.formats.limits import LINK_LIMIT, MAX_EDGES, MAX_FILE_BYTES, MAX_NAME_LENGTH, MAX_VERTICES
from tss.formats.reading import (
    TABLE_KEYS,
    AmbiguousFileError,
    Choice,
    Grid,
    Loaded,
    ReadOptions,
    Role,
    Suggestion,
    VertexTableError,
)
from tss.formats.saved.instance import save_instance
from tss.formats.saved.link import decode_link, encode_link
from tss.formats.spelling import spelling_answer

__all__ = [
    "LINK_LIMIT",
    "MAX_EDGES",
    "MAX_FILE_BYTES",
    "MAX_NAME_LENGTH",
    "MAX_VERTICES",
    "TABLE_KEYS",
    "AmbiguousFileError",
    "Choice",
    "Grid",
    "Loaded",
    "ReadOptions",
    "Role",
    "Suggestion",
    "VertexTableError",
    "apply_vertex_table",
    "decode_link",
    "encode_link",
    "read_bytes",
    "read_path",
    "read_rows",
    "read_together",
    "save_instance",
    "spelling_answer",
    "table_csv",
    "to_edge_csv",
    "to_graphml",
    "to_vertex_csv",
]
