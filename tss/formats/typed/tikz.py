"""Plain TikZ: named nodes, and paths between them. Loops over lists that are written out are unrolled."""

import re

from tss.formats import limits
from tss.formats.draft import Draft
from tss.formats.typed.source import items_from, line_at, not_understood, spelled_out, without_tex

SIGNATURE = r"(?s:.{0,20000}?)(?-i:\\begin\{tikzpicture\}|\\(?:node|draw|path)\s*+(?:[\[(]|at\b))"
_COMMAND = re.compile(
    r"\\(node|vertex|coordinate|draw|path|fill|filldraw|foreach|graph|Vertex|Edges?|matrix)(?![a-zA-Z])"
)
_LOOP = re.compile(r"\s*+((?:\\[a-zA-Z]++\s*+/?\s*+)++)in\s*+(?=\{)")
_WORD = re.compile(r"\s*+(--|-\||\|-|\.\.|\+\+?|[a-z]++|\S)")
_MOST_UNROLLED = 2_000_000  # characters


def read_tikz(text: str, draft: Draft) -> str:
    text = re.sub(r"(?<!\\)%.*", "", text)
    draft.note_graph_count(text.count("\\begin{tikzpicture}"))
    options = re.search(r"\\begin\{tikzpicture\}\s*+\[([^\]]*+)", text)
    _Picture(draft, _arrow(options[1]) if options else "").read(text.partition("\\end{tikzpicture}")[0])
    if not draft.index:
        raise not_understood("TikZ", 1, "it has no named nodes, such as \\node (a) at (0,0) {a};")
    return "TikZ"


def _arrow(options: str) -> str:
    """Find the arrow tips among TikZ's options, as one of -, ->, <- and <->, or nothing."""
    tip = r"(<|>++|\{?(?i:latex|stealth|to|triangle)[^,-]*+)?"
    found = re.search(rf"(?:^|[,{{])\s*+{tip}-{tip}\s*+(?:[,}}]|$)", options)
    return "" if found is None else ("<-" if found[1] else "-") + (">" if found[2] else "")


class _Picture:
    def __init__(self, draft: Draft, arrow: str) -> None:
        self.draft, self.arrow = draft, arrow
        self.unrolled = 0
        self.at_place: dict[str, str] = {}

    def read(self, text: str, line: int = 1, depth: int = 0) -> None:
        limits.check_nesting(depth)
        at = counted = 0
        while command := _COMMAND.search(text, at):
            line, counted = line + text.count("\n", counted, command.start()), command.start()
            at = text.find(";", command.end()) + 1 or len(text)
            statement = text[command.start() : at]
            if command[1] == "foreach":
                at = self._loop(text, command.end(), line, depth)
            elif command[1] in ("graph", "Vertex", "Edge", "Edges", "matrix") or not self._path(statement, line):
                raise not_understood("TikZ", line, statement)

    def _loop(self, text: str, start: int, line: int, depth: int) -> int:
        head = _LOOP.match(text, start)
        if head is None:
            raise not_understood("TikZ", line, text[start - len("\\foreach") : start + 60])
        items, at = items_from(text, head.end())
        at += len(text[at:]) - len(text[at:].lstrip())
        end = items_from(text, at)[1] if text.startswith("{", at) else text.find(";", at) + 1 or len(text)
        variables = re.findall(r"\\([a-zA-Z]++)", head[1])
        for item in spelled_out(items):
            values = dict(zip(variables, (part.strip("{} ") for part in item.split("/")), strict=False))
            body = re.sub(r"\\([a-zA-Z]++)", lambda found, values=values: values.get(found[1], found[0]), text[at:end])  # type: ignore[misc]
            self.unrolled += len(body) + 1
            if self.unrolled > _MOST_UNROLLED:
                raise not_understood("TikZ", line, "its loops are too long")
            self.read(body, line + line_at(text[start:at], at) - 1, depth + 1)
        return end

    def _path(self, statement: str, line: int) -> bool:
        """Returns whether all of it was understood. ``edge`` leaves the pen where it is; ``--`` and ``to`` move it."""
        draft, at = self.draft, 1
        pen = first = link = point = ""
        node: dict[str, str] | None = None
        last = ""
        path_arrow = arrow = self.arrow
        while word := _WORD.match(statement, at):
            token, at = word[1], word.end()
            inside = ""
            if token in "([{":
                at = items_from(statement, at - 1)[1]
                inside = statement[word.end() : at - 1].strip()
            if token in ("node", "vertex", "coordinate"):
                node = {}
            elif node is not None and token == "(":
                node["at" if last == "at" else "name"] = inside
            elif node is not None and token in ("{", ";", "--"):
                if "name" in node and not (link and "at" not in node and not point):
                    self._declare(node["name"], inside, node.get("at", point), line)
                    pen = pen or node["name"]
                node, link = None, token if token == "--" else link
            elif token in ("--", "-|", "|-", "to", "edge", "..") and last != "and":
                link = token
            elif token == "cycle" or (token == "(" and last not in ("controls", "and", "circle", "ellipse", "arc")):
                point = inside.replace(" ", "")
                name = first if token == "cycle" else self._vertex(inside)
                if link and bool(pen) != bool(name) and "," not in inside and "\\" in inside:
                    return False
                if link and pen and name:
                    draft.edge(*((name, pen) if arrow == "<-" else (pen, name)), directed=arrow in ("->", "<-"))
                    arrow = path_arrow
                elif link:
                    draft.reading.note("Ignored lines that do not run from one named node to another.")
                pen, first, link = pen if link == "edge" else name, first if link else name, ""
            elif token == "child" or (token == "\\" and statement.startswith("foreach", at)):
                return False
            if token == "[" and (tips := _arrow(inside)):
                path_arrow, arrow = path_arrow if link == "edge" else tips, tips
            last = token if token != "[" else last
        return True

    def _declare(self, name: str, label: str, place: str, line: int) -> None:
        self.at_place[place.replace(" ", "")] = name
        shown = without_tex(label).strip()
        self.draft.describe(name, {} if "\\" in shown else {"label": shown}, f"line {line}")
        if re.fullmatch(r"[-0-9. ]++,[-0-9. ]++", place):
            self.draft.place(self.draft.vertex(name), *place.split(","), y_up=True)

    def _vertex(self, point: str) -> str:
        """The node that a point of a path names, by itself, by an anchor such as ``a.north``, or by its place."""
        for name in (point, point.rpartition(".")[0], self.at_place.get(point.replace(" ", ""), "") if point else ""):
            if name in self.draft.index:
                return name
        return point if re.fullmatch(r"[\w -]++", point) else ""
