"""XML parsing within the limits, with no entities and so no way to reach another file."""

import re
from collections.abc import Callable
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

from tss.formats import limits
from tss.model.errors import InputError

LINE = " line"
"""The attribute under which a ``node`` holds its line. No real attribute has a space."""


def parse_xml(text: str) -> Element:
    """Parse XML to its root element. Tags lose their namespace, which differs between versions and writers."""
    limits.check_elements(text.count("<") - text.count("</"))
    builder, parser = TreeBuilder(), expat.ParserCreate("utf-8")

    def start(tag: str, attributes: dict[str, str]) -> None:
        if tag == "node":
            attributes[LINE] = f"line {parser.CurrentLineNumber}"
        builder.start(tag, attributes)

    parser.buffer_text = True
    parser.CharacterDataHandler = builder.data
    # The text is already decoded, and expat would refuse a declaration below a blank line.
    _run(parser, re.sub(r"\A(\s*+)<\?xml[^>]*+>", r"\1", text).encode(), start, builder.end)
    return builder.close()


def check_xml(data: bytes) -> None:
    """Hold a document to the limits, before another library parses it."""
    limits.check_elements(data.count(b"<") - data.count(b"</"))
    _run(expat.ParserCreate(), data, lambda _tag, _attributes: None, lambda _: None)


def _run(
    parser: expat.XMLParserType,
    data: bytes,
    start: Callable[[str, dict[str, str]], object],
    end: Callable[[str], object],
) -> None:
    open_tags: list[str] = []

    def enter(name: str, attributes: dict[str, str]) -> None:
        open_tags.append(name.rpartition(":")[2])
        limits.check_nesting(len(open_tags))
        start(open_tags[-1], attributes)

    def check_doctype(_name: str, _system: str | None, _public: str | None, has_declarations: bool) -> None:
        if has_declarations:
            raise InputError("The XML declares entities or other rules in its DOCTYPE. Remove the DOCTYPE.")

    parser.StartElementHandler = enter
    parser.EndElementHandler = lambda _: end(open_tags.pop())
    parser.StartDoctypeDeclHandler = check_doctype
    try:
        parser.Parse(data, True)
    except expat.ExpatError as error:
        cause = expat.ErrorString(error.code).replace("no element found", "it ends too early")
        raise InputError(f"The XML is broken at line {error.lineno}, column {error.offset + 1}: {cause}.") from None
