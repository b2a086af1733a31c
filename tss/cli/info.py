from argparse import ArgumentParser, Namespace

from tss.cli import options
from tss.cli.terminal import ANSWERED, say, say_json, short_name_list
from tss.formats import Loaded
from tss.text.words import counted, vertices

SUMMARY = "say what was read from a file"


def configure(parser: ArgumentParser) -> None:
    options.add_file_options(parser)
    options.add_threshold_option(parser)
    options.add_json_option(parser)


def run(arguments: Namespace) -> int:
    loaded = options.load(arguments)
    instance = loaded.instance
    if not arguments.json:
        say(*_description(loaded))
        return ANSWERED
    say_json(
        {
            "format": loaded.format,
            "vertices": len(instance.names),
            "edges": len(instance.edges),
            "names": instance.names,
            "thresholds": dict(zip(instance.names, instance.thresholds, strict=True)),
            "required": [name for v, name in enumerate(instance.names) if instance.is_required(v)],
            "given": [instance.names[v] for v in sorted(instance.given)],
            "barred": [instance.names[v] for v in sorted(instance.barred)],
            "latency": instance.latency,
            "notes": loaded.notes,
            "reading": loaded.reading or loaded.format,
            "rivals": [
                {"read": f"{choice.key}={answer}", "reading": label}
                for choice in loaded.choices
                for answer, label in choice.options.items()
                if answer != choice.answer
            ],
        }
    )
    return ANSWERED


def _description(loaded: Loaded) -> list[str]:
    instance = loaded.instance
    names, own = instance.names, len(instance.own_thresholds)
    components = len(instance.network.components())
    shape = counted(components, "component")
    if names and len(instance.edges) == len(names) - components:
        shape = "a tree" if components == 1 else f"a forest of {components:,} trees"
    sources = [f"the file's for {vertices(own)}"] * (own > 0) + [f"by the rule {instance.rule}"] * (own < len(names))
    required = "all" if instance.required is None else short_name_list([names[v] for v in sorted(instance.required)])
    facts = {
        "Format": loaded.format,
        "Reading": loaded.reading or None,
        "Graph": f"{vertices(len(names))}, {counted(len(instance.edges), 'edge')}, {shape}",
        "Names": short_name_list(names) or None,
        "Thresholds": (
            f"{min(instance.thresholds)} to {max(instance.thresholds)}, {', otherwise '.join(sources)}"
            if names
            else None
        ),
        "Round limit λ": "none" if instance.latency is None else instance.latency,
        "Must activate (A)": (required or "(none)") if instance.at_least is None else None,
        "Must activate at least (α)": instance.at_least,
        "Given": short_name_list([names[v] for v in sorted(instance.given)]) or None,
        "Barred": short_name_list([names[v] for v in sorted(instance.barred)]) or None,
        "Budget β": instance.budget,
        "Goal": None if instance.seeks_seeds else instance.goal,
        "Root": None if instance.root is None else names[instance.root],
        "Expression": instance.expression and "the file's",
    }
    return [
        *(f"{label}: {value}" for label, value in facts.items() if value is not None),
        *(f"Note: {note}" for note in loaded.notes),
        *(line for question in loaded.choices for line in options.reading_choices(question)),
    ]
