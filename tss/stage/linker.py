"""ES modules as one classic script, each in a scope of its own.

A browser will not import modules from disk or into a notebook's cell, and users have no build step. So the scripts keep
to the forms below, on which this gives what native imports would. Any other form, and a cycle, is an error.

    import { a, b } from "./other.js";
    import data from "./data.json" with { type: "json" };
    export const / function / async function / class
"""

import json
import re
from collections.abc import Iterable
from pathlib import Path

_IMPORT = re.compile(
    r'^import (?:\{(?P<names>[\w\s,]+)\}|(?P<whole>\w+)) from "(?P<path>\.[\w./-]+)"(?: with \{ type: "json" \})?;$',
    re.MULTILINE,
)
_EXPORT = re.compile(r"^export ((?:const|class|function|async function) (\w+))", re.MULTILINE)
_OTHER_FORM = re.compile(r"^(?:import|export)\b.*", re.MULTILINE)


def link(entries: Iterable[Path]) -> str:
    """Join ``entries`` into a script that runs them in order, each after what it imports."""
    linker = _Linker()
    for entry in entries:
        linker.add(entry.resolve())
    return '(() => {\n"use strict";\n' + "\n".join(linker.definitions) + "\n})();"


class _Linker:
    def __init__(self) -> None:
        self.definitions: list[str] = []
        self._variables: dict[Path, str] = {}
        self._exports: dict[Path, list[str]] = {}

    def add(self, path: Path, importers: tuple[Path, ...] = ()) -> str:
        """Define the module, once. Returns the variable that holds its exports."""
        if path in importers:
            raise ValueError("The scripts import in a cycle: " + " → ".join(step.name for step in (*importers, path)))
        if path not in self._variables:
            source = path.read_text("utf-8")
            value = (
                json.dumps(json.loads(source)) if path.suffix == ".json" else self._scope(source, (*importers, path))
            )
            self._variables[path] = f"$module{len(self._variables)}"
            self.definitions.append(f"const {self._variables[path]} = {value};")
        return self._variables[path]

    def _scope(self, source: str, chain: tuple[Path, ...]) -> str:
        path = chain[-1]

        def bind(found: re.Match[str]) -> str:
            other = (path.parent / found["path"]).resolve()
            variable = self.add(other, chain)
            if found["whole"]:
                return f"const {found['whole']} = {variable};" if other.suffix == ".json" else found[0]
            names = re.findall(r"\w+", found["names"])
            if missing := [name for name in names if name not in self._exports.get(other, ())]:
                raise ValueError(f"{path.name} imports {missing[0]}, which {other.name} does not export.")
            return f"const {{ {', '.join(names)} }} = {variable};"

        self._exports[path] = [name for _, name in _EXPORT.findall(source)]
        body = _EXPORT.sub(r"\1", _IMPORT.sub(bind, source))
        if unknown := _OTHER_FORM.search(body):
            raise ValueError(f"{path.name} has a form that cannot be linked: {unknown[0]}")
        return f"(() => {{\n{body}\nreturn {{ {', '.join(self._exports[path])} }};\n}})()"
