"""How much a file or a link may hold, and the checks that refuse more."""

import subprocess
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import suppress

from tss.model.errors import InputError, quoted

MEGABYTE = 1_000_000
MAX_FILE_BYTES = 100 * MEGABYTE
MAX_UNPACKED_BYTES = 100 * MEGABYTE
MAX_MEMORY_BYTES = 1_000 * MEGABYTE
"""Of a reader that runs as a process of its own."""
MAX_VERTICES = 2_000_000
MAX_EDGES = 5_000_000
"""As listed in the file, before repeats are merged."""
MAX_NESTING = 100
MAX_NAME_LENGTH = 1_000
MAX_COLUMNS = 5_000
MAX_CELLS = 30_000_000
MAX_LINE_LENGTH = 1_000_000
MAX_ITEMS = 10_000_000
"""Lines, values, or cells of a workbook. Each costs far more memory than its bytes in the file."""
MAX_ELEMENTS = 3_000_000
"""XML elements, GML blocks or JSON objects, which cost more still."""
LINK_LIMIT = 16_000
"""The longest code to offer as a link. A request carries it twice, in the address and in the Referer header."""
_SPARE_LINES = 1_000


def check_file_size(size: int) -> None:
    if size > MAX_FILE_BYTES:
        raise InputError(f"The file is larger than the limit of {MAX_FILE_BYTES // MEGABYTE} MB.")


def check_unpacked_size(size: int) -> None:
    if size > MAX_UNPACKED_BYTES:
        raise InputError(f"Unpacked, the file is larger than the limit of {MAX_UNPACKED_BYTES // MEGABYTE} MB.")


def run_within_memory(command: list[str], data: bytes) -> bytes | None:
    """Run a program on ``data`` and return its output. None if it fails, or is stopped for taking too much memory."""
    import psutil

    pipe = subprocess.PIPE
    with psutil.Popen(command, stdin=pipe, stdout=pipe, stderr=pipe) as process, ThreadPoolExecutor(1) as pool:
        run = pool.submit(process.communicate, data)
        while not wait([run], timeout=0.02).done:
            with suppress(psutil.Error):  # it has just ended
                for member in (process, *process.children()):  # on Windows, a launcher starts Python
                    if member.memory_info().rss > MAX_MEMORY_BYTES:
                        member.kill()
    return None if process.returncode else bytes(run.result()[0])


def check_graph_size(vertices: int = 0, edges: int = 0) -> None:
    if vertices > MAX_VERTICES:
        raise InputError(f"The graph has more vertices than the limit of {MAX_VERTICES:,}.")
    if edges > MAX_EDGES:
        raise InputError(f"The graph has more edges than the limit of {MAX_EDGES:,}.")


def check_items(count: int, what: str) -> None:
    if count > MAX_ITEMS:
        raise InputError(f"The file has more {what} than the limit of {MAX_ITEMS:,}.")


def check_elements(count: int) -> None:
    if count > MAX_ELEMENTS:
        raise InputError(f"The file has more elements than the limit of {MAX_ELEMENTS:,}. An edge list may be larger.")


def checked_lines(text: str) -> list[str]:
    """Split the text of a format that has about a line for each edge, within the limits."""
    lines = text.split("\n")
    check_graph_size(edges=len(lines) - lines.count("") - _SPARE_LINES)
    if max(map(len, lines)) > MAX_LINE_LENGTH:
        raise InputError(f"A line is longer than the limit of {MAX_LINE_LENGTH:,} characters.")
    return lines


def check_cells(count: int) -> None:
    if count > MAX_CELLS:
        raise InputError(f"The table has more cells than the limit of {MAX_CELLS:,}.")


def check_columns(count: int) -> None:
    if count > MAX_COLUMNS:
        raise InputError(f"The table has more columns than the limit of {MAX_COLUMNS:,}.")


def check_nesting(depth: int) -> None:
    if depth > MAX_NESTING:
        raise InputError(f"The file is nested deeper than the limit of {MAX_NESTING} levels.")


def check_names(names: tuple[str, ...]) -> None:
    if not all(names):
        raise InputError("A vertex has an empty name.")
    longest = max(names, key=len, default="")
    if len(longest) > MAX_NAME_LENGTH:
        raise InputError(f"The name {quoted(longest)} is longer than the limit of {MAX_NAME_LENGTH:,} characters.")
    check_unicode("".join(names), "A vertex name")


def check_unicode(text: str, what: str) -> None:
    """Refuse half a surrogate pair, which JSON can spell but no page or terminal can show."""
    try:
        text.encode()
    except UnicodeEncodeError:
        raise InputError(f"{what} holds a broken Unicode character.") from None
