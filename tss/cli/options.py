"""The flags that commands share, and the instance that they describe. A flag left out keeps the file's value."""

import csv
import re
from argparse import ArgumentParser, Namespace
from dataclasses import replace
from math import nan
from pathlib import Path
from typing import Any

from tss.cli.terminal import warn
from tss.formats import Choice, Loaded, ReadOptions
from tss.loading import choice_lines, load_expression_path, load_path
from tss.model.errors import InputError, quoted
from tss.model.instance import Instance
from tss.model.numbers import whole_number
from tss.model.question import GOALS
from tss.model.thresholds import RULES, apply_rule
from tss.solvers.cliquewidth import fit_expression, parse_expression
from tss.solvers.control import DEFAULT_TIME_LIMIT
from tss.solvers.entry import SOLVERS


def add_file_options(parser: ArgumentParser, optional: bool = False) -> None:
    parser.add_argument(
        "file", metavar="FILE", type=Path, nargs="?" if optional else None, help="a graph, or a k-expression"
    )
    parser.add_argument("--vertices", metavar="FILE", type=Path, help="a table of vertices, with thresholds and A")
    parser.add_argument(
        "--read", metavar="KEY=VALUE", action="append", default=[], help="how to read a file that is ambiguous"
    )
    parser.add_argument("--random-seed", metavar="N", help="for anything random (default: the file's, else 0)")


def add_threshold_option(parser: ArgumentParser) -> None:
    parser.add_argument("--thresholds", metavar="RULE", help=f"{RULES} (default: the file's, else majority)")


def add_latency_option(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--lambda", dest="latency", metavar="N", help="the round limit λ, or inf (default: the file's, else inf)"
    )


def add_given_option(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--given", metavar="NAMES", help='active at round 0, at no cost: a,b,c or "" (default: the file\'s)'
    )


def add_time_limit_option(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--time-limit", metavar="SECONDS", default=f"{DEFAULT_TIME_LIMIT:g}", help="default: %(default)s"
    )


def add_json_option(parser: ArgumentParser) -> None:
    parser.add_argument("--json", action="store_true", help="write one JSON object")


def add_solve_options(parser: ArgumentParser) -> None:
    """Everything that states a question and how to solve it, the file included."""
    add_file_options(parser, optional=True)
    add_threshold_option(parser)
    add_latency_option(parser)
    requirement = parser.add_mutually_exclusive_group()
    requirement.add_argument(
        "--required", metavar="NAMES", help='must activate (A): all, a,b,c or "" (default: the file\'s, else all)'
    )
    requirement.add_argument("--at-least", metavar="N", help="must activate this many vertices (α), in place of A")
    add_given_option(parser)
    parser.add_argument("--barred", metavar="NAMES", help='may not be seeds: a,b,c or "" (default: the file\'s)')
    parser.add_argument("--budget", metavar="N", help="the most seeds to use (β), or inf")
    parser.add_argument("--goal", choices=GOALS, help="default: the file's, else fewest-seeds")
    parser.add_argument("--solver", choices=SOLVERS, default="auto", help="default: auto")
    add_time_limit_option(parser)
    parser.add_argument("--root", metavar="NAME", help="the root, for the tree solver")
    parser.add_argument(
        "--expression", metavar="FILE", type=Path, help="a k-expression for the graph; with no FILE, it defines it"
    )


def instance_of(arguments: Namespace) -> Instance:
    """The instance that the flags describe. What the reader merged or guessed goes to standard error."""
    loaded = load(arguments)
    flags = {
        note: f" To change that, use {_read_flag(choice.key, other)}."
        for choice in loaded.choices
        for note in choice.notes
        for other in choice.options.keys() - {choice.answer}
        if choice.answer == "keep"
    }
    warn(*(f"Note: {note}{flags.get(note, '')}" for note in loaded.notes))
    return loaded.instance


def load(arguments: Namespace) -> Loaded:
    """Works with any subset of the flags above."""
    passed = {name: value for name, value in vars(arguments).items() if value is not None}
    changes = _settings(passed)  # first, so that a slip is refused before a long read
    options = _read_options(arguments.read)
    if "file" in passed:
        loaded = load_path(arguments.file, options, arguments.vertices)
    elif "expression" in passed:
        loaded = load_expression_path(arguments.expression, options, arguments.vertices)
    else:
        raise InputError("Give a FILE with the graph, or --expression FILE to define it.")
    instance = loaded.instance
    if "file" in passed and "expression" in passed:
        changes["expression"] = _expression_for(instance, arguments.expression)
    if "required" in passed:
        everyone = arguments.required == "all"
        changes["required"] = None if everyone else frozenset(vertices_named(instance, arguments.required, "in A"))
        changes["at_least"] = None
    for name in ("given", "barred"):
        if name in passed:
            changes[name] = frozenset(vertices_named(instance, passed[name], f"as {name}"))
    if "root" in passed:
        changes["root"] = instance.network.indices_of([arguments.root], "as the root")[0]
    return replace(loaded, instance=replace(instance, **changes))


def time_limit_of(arguments: Namespace) -> float:
    try:
        seconds = float(arguments.time_limit)
    except ValueError:
        seconds = nan
    if not seconds > 0:
        raise InputError(f"--time-limit must be a number of seconds above 0, not {quoted(arguments.time_limit)}.")
    return seconds


def vertices_named(instance: Instance, text: str, role: str) -> list[int]:
    """``text`` is one row of CSV, so a name with a comma goes in double quotes."""
    index = instance.network.index
    try:
        cells = next(csv.reader([text], skipinitialspace=True))
    except csv.Error:
        cells = [text]
    names = [cell if cell in index else cell.strip() for cell in cells]
    names = [name for name in names if name]
    if text in index and not all(name in index for name in names):
        names = [text]
    return instance.network.indices_of(names, role)


def reading_choices(choice: Choice) -> list[str]:
    """A reader's question, with the flag for each answer."""
    return choice_lines(choice, _read_flag)


def _read_flag(key: str, answer: str) -> str:
    flag = f"{key}={answer}"
    return f"--read {flag}" if re.fullmatch(r"[\w=.,:/-]+", flag) else f'--read "{flag}"'


def _settings(passed: dict[str, Any]) -> dict[str, Any]:
    changes: dict[str, Any] = {}
    if "thresholds" in passed:
        apply_rule(passed["thresholds"], [])
        changes |= {"rule": passed["thresholds"], "own_thresholds": {}}
    if "goal" in passed:
        changes["goal"] = passed["goal"]
    for name, flag in (("latency", "--lambda"), ("budget", "--budget")):
        if name in passed:
            unbounded = passed[name].strip().lower() in ("inf", "∞")
            changes[name] = None if unbounded else _whole(passed[name], f"{flag}, unless it is inf,")
    for name, flag in (("at_least", "--at-least"), ("random_seed", "--random-seed")):
        if name in passed:
            changes[name] = _whole(passed[name], flag)
    return changes


def _whole(text: str, what: str) -> int:
    return whole_number(int(text) if re.fullmatch(r"\s*[0-9]{1,100}\s*", text) else text, what)


def _read_options(answers: list[str]) -> ReadOptions:
    for answer in answers:
        if "=" not in answer:
            raise InputError(f"--read takes KEY=VALUE, not {quoted(answer)}. tss info FILE lists a file's choices.")
    return ReadOptions(dict(answer.split("=", 1) for answer in answers))


def _expression_for(instance: Instance, path: Path) -> str:
    """Checked here, so that a mismatch is refused whichever solver runs."""
    text = load_expression_path(path).instance.expression or ""
    fit_expression(parse_expression(text), instance.network)
    return text
