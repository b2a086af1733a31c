"""Python and Sage: a dict of neighbours, a list of pairs, or calls that build a networkx graph."""

import ast
import re
import textwrap
import warnings
from typing import Any

from tss.formats import limits
from tss.formats.draft import Draft
from tss.formats.typed.source import not_understood
from tss.model.errors import InputError

_PROMPT = r"(?:>>>|\.\.\.|sage:|\.\.\.\.:) "
_LITERAL = r"""(?:\{\s*+(?:#.*+\s*+)*+(?:['‘"“][^'"’”\n]*+['’"”]|\w++|\([^()]*+\))\s*+:|\[\s*+(?:#.*+\s*+)*+[(\[])"""
_SOME_LINE = rf"(?:.*+\n){{0,200}}?[ \t]*+(?:{_PROMPT})?"
CALLS = _SOME_LINE + (
    r"(?-i:(?:import|from) networkx|\w++\.add_(?:weighted_)?(?:edge|node|vert)\w*+\("
    r"|(?:\w++ *+= *+)?(?:\w++\.)?(?:Multi)?(?:Di)?Graph\(|\w++ *+= *+(?:nx|graphs)\.)"
)
SIGNATURE = (
    rf"{_SOME_LINE}\w++ *+= *+{_LITERAL}"
    r"|(?:\s|#.*+)*+\{\s*+(?:'[^'\n]*+'|\w++|\([^()]*+\))\s*+:\s*+(?:[\[({]|set\()"
)
_LONGEST = 2_000_000  # characters; Python's parser needs a hundred times as much memory
_MAKERS = re.compile(r"(?:Multi)?(?:Di)?Graph|from_(?:edgelist|dict_of_lists|dict_of_dicts|numpy_array)")
_CHANGES = re.compile(
    r"(?:add|remove|delete|clear|update|append|extend|insert|pop|relabel|contract|subdivide|set_node)(?:_\w+)?"
)
_VERTEX_LISTS = {"v", "nodes", "vertices"}


class _UnknownError(Exception):
    """Only running the text would tell the value."""


def read_python(text: str, draft: Draft) -> str:
    if len(text) > _LONGEST:
        raise InputError(f"The program text is longer than the limit of {_LONGEST:,} characters. Use an edge list.")
    if re.search(rf"^{_PROMPT}", text, re.MULTILINE):  # a session, in which the other lines are output
        text = "\n".join(found[1] if (found := re.match(rf"{_PROMPT}(.*)", line)) else "" for line in text.split("\n"))
    text = re.sub(r"^[%!].*", "", textwrap.dedent(text).translate(str.maketrans("‘’“”", "''\"\"")), flags=re.MULTILINE)
    try:
        with warnings.catch_warnings(action="ignore"):
            statements = ast.parse(text).body
    except SyntaxError as error:
        raise InputError(f"The Python text is broken at line {error.lineno}: {error.msg}.") from None
    except (RecursionError, MemoryError, ValueError):
        raise InputError("The Python text is nested past the limit of Python's own parser.") from None
    script, draft.may_be_directed = _Script(draft), True
    for statement in statements:
        try:
            script.take(statement)
        except (_UnknownError, TypeError, ValueError, IndexError, RecursionError) as error:
            if isinstance(error, InputError):
                raise
            raise not_understood("Python", statement.lineno, text.split("\n")[statement.lineno - 1]) from None
    script.finish()
    return "Python or Sage text"


class _Script:
    def __init__(self, draft: Draft) -> None:
        self.draft = draft
        self.variables: dict[str, Any] = {}
        self.graphs = 0
        self.graph_name = ""

    def take(self, statement: ast.stmt) -> None:
        value = statement.value if isinstance(statement, ast.Assign | ast.Expr | ast.AnnAssign) else None
        target = ast.unparse(statement.targets[0]) if isinstance(statement, ast.Assign) else ""
        name = _called(value)
        if isinstance(value, ast.Call) and (_MAKERS.fullmatch(name) or _CHANGES.fullmatch(name)):
            self.graphs += _MAKERS.fullmatch(name) is not None
            self.graph_name = self.graph_name or target
            if self.graphs < 2:
                self._call(name, value)
        elif (target and target == self.graph_name) or re.search(
            r"(?:_graph|graphs\.\w+|read_\w+)$", ast.unparse(value.func) if isinstance(value, ast.Call) else ""
        ):
            raise _UnknownError
        elif (
            value is not None
            and isinstance(statement, ast.Assign)
            and isinstance(place := statement.targets[0], ast.Subscript)
        ):
            self._assign_item(place, value)
        elif value is not None:
            try:
                self.variables[target] = self._value(value)
            except _UnknownError:  # a layout, say; a use of it in the graph is refused
                self.variables.pop(target, None)
        elif isinstance(statement, ast.AugAssign) or (
            not isinstance(statement, ast.FunctionDef | ast.ClassDef)
            and any(_CHANGES.fullmatch(_called(node)) or _is_store(node) for node in ast.walk(statement))
        ):
            raise _UnknownError

    def _assign_item(self, place: ast.Subscript, value: ast.expr) -> None:
        """``graph["a"] = ["b"]``, or ``G.nodes["a"]["threshold"] = 2``."""
        owner, key = place.value, self._value(place.slice)
        if isinstance(owner, ast.Subscript) and ast.unparse(owner.value).endswith(".nodes"):
            self.draft.describe(_name(self._value(owner.slice)), {str(key): self._value(value)}, f"line {place.lineno}")
        elif isinstance(owner, ast.Attribute) and owner.attr == "graph":
            self.draft.describe_graph({str(key): self._value(value)})
        elif ast.unparse(owner).partition("[")[0] in self.variables:
            self._value(owner)[key] = self._value(value)

    def _value(self, node: ast.expr) -> Any:
        match node:
            case ast.Constant(value):
                return value
            case ast.Name(name) if name in self.variables:
                return self.variables[name]
            case ast.UnaryOp(ast.USub(), ast.Constant(int() | float() as value)):
                return -value
            case ast.Tuple(items):
                return tuple(map(self._value, items))
            case ast.List(items) | ast.Set(items):
                return list(map(self._value, items))
            case ast.Dict(keys, values):
                # People leave out the quotes, as in {a: [b, c]}.
                if any(isinstance(key, ast.Name) and key.id not in self.variables for key in keys):
                    self.variables = {n.id: n.id for n in ast.walk(node) if isinstance(n, ast.Name)} | self.variables
                return {key and self._value(key): self._value(value) for key, value in zip(keys, values, strict=True)}
            case ast.Call(_, arguments, []) if _called(node) == "range":
                numbers = range(*map(self._value, arguments))
                limits.check_graph_size(vertices=len(numbers[: limits.MAX_VERTICES + 1]))
                return numbers
            case ast.Call(_, [] | [_] as arguments, []) if _called(node) in (
                "set",
                "list",
                "array",
                "matrix",
                "Matrix",
            ):
                return self._value(arguments[0]) if arguments else []
        raise _UnknownError

    def _call(self, name: str, call: ast.Call) -> None:
        draft, place = self.draft, f"line {call.lineno}"
        is_path = name in ("add_path", "add_cycle", "add_star")
        arguments = [self._value(argument) for argument in (call.args[-1:] if is_path else call.args)]
        named = {word.arg or "": self._value(word.value) for word in call.keywords if word.arg != "create_using"}
        if _MAKERS.fullmatch(name):
            draft.directed, draft.may_be_directed = "Di" in name, False
            draft.describe_graph(named)
            for data in (*arguments, *(named[key] for key in ("n", "edges") if key in named)):
                self._graph(data)
        elif name in ("add_node", "add_vertex"):
            draft.describe(_name(arguments[0]), named, place)
        elif name in ("add_nodes_from", "add_vertices"):
            for item in range(arguments[0]) if isinstance(arguments[0], int) else arguments[0]:
                vertex, own = item if isinstance(item, tuple) and isinstance(item[-1], dict) else (item, {})
                draft.describe(_name(vertex), named | own, place)
        elif name == "add_edge":
            draft.weighted |= "weight" in named
            self._edges([arguments if len(arguments) > 1 else arguments[0]])
        elif name in ("add_edges_from", "add_weighted_edges_from", "add_edges"):
            self._edges(arguments[0])
        elif is_path:
            path = list(arguments[0])
            starts = path[:1] * len(path) if name == "add_star" else path
            stops = path[1:] + path[:1] if name == "add_cycle" else path[1:]
            self._edges(list(zip(starts, stops, strict=False)))
        elif name != "add_subplot":
            raise _UnknownError

    def _graph(self, data: Any) -> None:
        if isinstance(data, int):
            self.draft.number_vertices(data, 0)
        elif isinstance(data, dict):
            for vertex in data:
                self.draft.vertex(_name(vertex))
            for vertex, neighbours in data.items():
                for neighbour in [neighbours] if isinstance(neighbours, str) and neighbours in data else neighbours:
                    has_weight = isinstance(neighbour, tuple | list) and not isinstance(vertex, tuple)
                    self._edges([(vertex, *neighbour) if has_weight else (vertex, neighbour)])
        elif isinstance(data, str):
            raise _UnknownError
        elif len(data) == 2 and data[1] and all(isinstance(edge, tuple | list) for edge in data[1]):  # Sage's [V, E]
            self._graph({vertex: [] for vertex in data[0]})
            self._edges(data[1])
        elif _is_matrix(data):
            self._graph({u: [v for v, entry in enumerate(row) if entry] for u, row in enumerate(data)})
        else:
            self._edges(data)

    def _edges(self, edges: Any) -> None:
        for u, v, *rest in edges:
            if len(rest) > 1:
                raise _UnknownError
            self.draft.weighted |= any(rest)
            self.draft.edge(_name(u), _name(v))

    def finish(self) -> None:
        """With no call that builds a graph, the variables hold it."""
        self.draft.note_graph_count(self.graphs)
        if self.draft.index:
            return
        found = {name: value for name, value in self.variables.items() if _is_graph(value)}
        if not found:
            raise InputError(
                "The Python text holds no graph. Expected a dict of neighbours, a list of pairs or add_edge calls."
            )
        name = next(iter(found))
        if len(found) > 1:
            name = self.draft.reading.choose(
                "sheet", "Which variable holds the graph?", {key: key for key in found}, name
            )
            self.draft.reading.note(f"Several variables could hold the graph. Read “{name}”.")
        try:
            for key in (key for key in self.variables if key.lower() in _VERTEX_LISTS and key not in found):
                self._graph(
                    self.variables[key]
                    if isinstance(self.variables[key], int)
                    else dict.fromkeys(self.variables[key], ())
                )
            if (
                not isinstance(found[name], dict)
                and not _is_matrix(found[name])
                and len(set(map(len, found[name]))) > 1
            ):
                self._graph(dict(enumerate(found[name])))  # row i lists the neighbours of i
            else:
                self._graph(found[name])
        except (_UnknownError, TypeError, ValueError) as error:
            raise (
                error
                if isinstance(error, InputError)
                else InputError(f"“{name}” is no dict of neighbours or list of pairs.")
            ) from None


def _called(node: ast.AST | None) -> str:
    return ast.unparse(node.func).rpartition(".")[2] if isinstance(node, ast.Call) else ""


def _is_store(node: ast.AST) -> bool:
    return isinstance(node, ast.Subscript) and isinstance(node.ctx, ast.Store | ast.Del)


def _is_graph(value: Any) -> bool:
    items = list(value.values()) if isinstance(value, dict) else value
    return (
        isinstance(items, list | tuple) and bool(items) and all(isinstance(item, list | tuple | dict) for item in items)
    )


def _is_matrix(rows: Any) -> bool:
    is_square = len(rows) > 2 and all(isinstance(row, list) and len(row) == len(rows) for row in rows)
    return is_square and (
        all(entry in (0, 1) for row in rows for entry in row) or not any(row[i] for i, row in enumerate(rows))
    )


def _name(value: object) -> str:
    if not (
        isinstance(value, str | int | float)
        or (isinstance(value, tuple) and all(isinstance(part, str | int) for part in value))
    ):
        raise _UnknownError
    return str(value)
