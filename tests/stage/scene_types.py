"""The scene's type for the scripts. After a change to tss/stage/scene.py, run ``python -m tests.stage.scene_types``."""

import json
import types
import typing
from pathlib import Path

from tss.stage import scene

DECLARATIONS = Path(scene.__file__).parent / "web" / "scene.d.ts"
SIMPLE = {str: "string", int: "number", float: "number", bool: "boolean", types.NoneType: "null", typing.Any: "any"}


def declarations():
    found, blocks = (
        [scene.Scene],
        ["// The scene that Python sends. Written from scene.py by tests/stage/scene_types.py.\n"],
    )
    for kind in found:
        fields = (
            f"  {name}{'' if name in kind.__required_keys__ else '?'}: {spelled(hint, found)};\n"
            for name, hint in typing.get_type_hints(kind).items()
        )
        blocks.append(f"export interface {kind.__name__} {{\n{''.join(fields)}}}\n")
    return "\n".join(blocks)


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
    DECLARATIONS.write_text(declarations(), "utf-8")
