"""The scene's type for the scripts. After a change to tss/stage/scene.py, run ``python -m tests.stage.scene_types``."""

import itertools
import json
import types
import typing
from pathlib import Path

from tss.scenes.curves import types as curve_types
from tss.scenes.map import types as map_types
from tss.stage import scene

SIMPLE = {str: "string", int: "number", float: "number", bool: "boolean", types.NoneType: "null", typing.Any: "any"}


def declarations():
    """The text of each file. A scene's own types stay beside its scripts."""
    found, files = [], {}
    for module, root, name in (
        (scene, scene.Scene, "scene"),
        (map_types, map_types.NetworkMap, "map"),
        (curve_types, curve_types.Chart, "curves"),
    ):
        source, done = Path(module.__file__), len(found)
        blocks = [f"// What Python sends. Written from {source.name} by tests/stage/scene_types.py.\n"]
        found.append(root)
        for kind in itertools.islice(found, done, None):
            fields = (
                f"  {field}{'' if field in kind.__required_keys__ else '?'}: {spelled(hint, found)};\n"
                for field, hint in typing.get_type_hints(kind).items()
            )
            blocks.append(f"export interface {kind.__name__} {{\n{''.join(fields)}}}\n")
        if module is map_types:
            blocks[0] += '\nimport type { Curve } from "../../../stage/web/scene.js";\n'
        files[source.parent / "web" / f"{name}.d.ts"] = "\n".join(blocks)
    return files


def spelled(hint, found):
    if typing.is_typeddict(hint):
        if hint not in found:
            found.append(hint)
        return hint.__name__
    origin, arguments = typing.get_origin(hint), typing.get_args(hint)
    if origin is None:
        return SIMPLE[hint]
    if origin is typing.Literal:
        return " | ".join(map(json.dumps, arguments))
    parts = [spelled(argument, found) for argument in arguments]
    if origin in (typing.Union, types.UnionType):
        return " | ".join(parts)
    return {list: "Array<{}>", tuple: "[{}]", dict: "Record<{}>"}[origin].format(", ".join(parts))


if __name__ == "__main__":
    for path, text in declarations().items():
        path.write_text(text, "utf-8")
