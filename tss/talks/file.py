"""The talk file, as docs/reference/talk-file.md describes it. Version 1 must open for ever."""

import json
from collections.abc import Mapping
from typing import Any

from tss.formats import limits, save_instance
from tss.formats.json_text import parse_json
from tss.formats.saved.instance import check_version, load_instance
from tss.model.errors import InputError
from tss.model.instance import Instance
from tss.model.numbers import optional_whole_number, whole_number
from tss.scenes.views import view_type
from tss.stage.view import SavedView
from tss.talks.talk import Slide, Talk

FORMAT = "tss-talk"
VERSION = 1
MAX_MEGABYTES = 4  # so that a browser's storage holds it
MAX_SLIDES = 200
MAX_OTHER_LATENCIES = 8
MAX_TITLE_LENGTH = 200
MAX_TEXT_LENGTH = 4_000


def save_talk(talk: Talk) -> str:
    """The file's text, with a line for each slide and instance. Refuses a talk that could not be opened again."""
    _check_count(len(talk.slides))
    instances: dict[str, int] = {}
    slides = [_line(_slide_document(slide, instances)) for slide in talk.slides]
    parts = [f'"format": "{FORMAT}"', f'"version": {VERSION}', f'"title": {_line(talk.title)}']
    parts += [
        f'"{key}": [\n' + ",\n".join(lines) + "\n]" for key, lines in (("slides", slides), ("instances", instances))
    ]
    text = "{\n" + ",\n".join(parts) + "\n}\n"
    limits.check_unicode(text, "The talk")
    check_size(len(text.encode()))
    return text


def load_talk(data: bytes) -> Talk:
    """Read a file, trusting nothing. Its answers are checked only when its views are staged."""
    check_size(len(data))
    try:
        document = parse_json(data.decode("utf-8-sig"))
    except (UnicodeDecodeError, InputError) as error:
        cause = f" {error}" if isinstance(error, InputError) and data.lstrip().startswith(b"{") else ""
        raise InputError(f"This is not a talk file, or it is damaged.{cause}") from None
    if not isinstance(document, dict) or document.get("format") != FORMAT:
        raise InputError("This is not a talk file. One is made by “Save” on the Talk page.")
    check_version(document, VERSION, "talk")
    try:
        return _talk(document)
    except InputError as error:
        raise InputError(f"The talk cannot be opened. {error}") from None


def check_size(size: int) -> None:
    if size > MAX_MEGABYTES * limits.MEGABYTE:
        raise InputError(f"A talk's file may hold {MAX_MEGABYTES} MB, and this one would need more.")


def _check_count(slides: int) -> None:
    if slides > MAX_SLIDES:
        raise InputError(f"A talk may have {MAX_SLIDES} slides, not {slides:,}.")


def _line(value: object) -> str:
    return json.dumps(value, ensure_ascii=False, separators=(",", ":"))


def _slide_document(slide: Slide, instances: dict[str, int]) -> dict[str, Any]:
    if slide.view is None:
        return {"title": slide.title, "notes": slide.notes, "text": slide.text}
    return {
        "title": slide.title,
        "notes": slide.notes,
        "view": slide.view.name,
        "instance": instances.setdefault(_line(json.loads(save_instance(slide.view.instance))), len(instances)),
        "facts": slide.view.facts,
        "steps": [slide.first + 1, None if slide.last is None else slide.last + 1],
        "graph_only": slide.graph_only,
        "other_latencies": [{"latency": view.instance.latency, "facts": view.facts} for view in slide.other_latencies],
    }


def _talk(document: Mapping[str, Any]) -> Talk:
    listed = _objects(document, "slides")
    _check_count(len(listed))
    instances = [load_instance(instance) for instance in _objects(document, "instances")]
    slides = []
    for number, slide in enumerate(listed, 1):
        try:
            slides.append(_slide(slide, instances))
        except InputError as error:
            raise InputError(f"Slide {number}: {error}") from None
    return Talk(_text(document, "title", MAX_TITLE_LENGTH), tuple(slides))


def _slide(document: Mapping[str, Any], instances: list[Instance]) -> Slide:
    title, notes = _text(document, "title", MAX_TITLE_LENGTH), _text(document, "notes", MAX_TEXT_LENGTH)
    if document.get("view") is None:
        return Slide(title, _text(document, "text", MAX_TEXT_LENGTH), notes)
    name, index = document["view"], document.get("instance")
    view_type(name)
    if type(index) is not int or not 0 <= index < len(instances):
        raise InputError("“instance” is not the index of one of “instances”.")
    view = SavedView(name, instances[index], _facts(document))
    others = _objects(document, "other_latencies", [])
    if len(others) > MAX_OTHER_LATENCIES:
        raise InputError(f"“other_latencies” may have {MAX_OTHER_LATENCIES} entries.")
    latencies = [optional_whole_number(other.get("latency"), "“latency”") for other in others]
    if len({view.instance.latency, *latencies}) <= len(latencies):
        raise InputError("It has a value of λ twice.")
    at_others = (
        SavedView(name, view.at(latency).instance, _facts(other))
        for latency, other in zip(latencies, others, strict=True)
    )
    first, last = _steps(document.get("steps", [1, None]))
    return Slide(title, "", notes, view, first, last, document.get("graph_only") is True, tuple(at_others))


def _steps(steps: object) -> tuple[int, int | None]:
    if isinstance(steps, list) and len(steps) == 2:
        first, last = whole_number(steps[0], "A step"), optional_whole_number(steps[1], "A step")
        if first >= 1 and (last is None or last >= first):
            return first - 1, None if last is None else last - 1
    raise InputError("“steps” must be a first step from 1, and a last one or null.")


def _facts(document: Mapping[str, Any]) -> dict[str, Any]:
    facts = document.get("facts", {})
    if not isinstance(facts, dict):
        raise InputError("“facts” must be an object.")
    limits.check_unicode(_line(facts), "“facts”")
    return facts


def _objects(document: Mapping[str, Any], key: str, default: list[Any] | None = None) -> list[dict[str, Any]]:
    value = document.get(key, default)
    if not isinstance(value, list) or not all(isinstance(entry, dict) for entry in value):
        raise InputError(f"“{key}” must be a list of objects.")
    return value


def _text(document: Mapping[str, Any], key: str, longest: int) -> str:
    value = document.get(key, "")
    if not isinstance(value, str) or len(value) > longest:
        raise InputError(f"“{key}” must be text of at most {longest:,} characters.")
    limits.check_unicode(value, f"“{key}”")
    return value
