"""From the files that a visitor brings to an instance ready for the canvas. This runs in a worker."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from tss.formats import Loaded, ReadOptions, VertexTableError, apply_vertex_table, read_together
from tss.layout.placing import placed, rescaled
from tss.loading import load_bytes
from tss.model.errors import InputError
from tss.model.instance import Instance
from tss.solvers.control import Control

# Lower than the readers' limits, because the server holds every visitor's instance at once.
MAX_UPLOAD_MEGABYTES = 30
MAX_APP_VERTICES = 200_000
MAX_APP_EDGES = 600_000


def check_app_size(instance: Instance) -> None:
    if len(instance.names) > MAX_APP_VERTICES or len(instance.edges) > MAX_APP_EDGES:
        raise InputError(
            f"The graph has {len(instance.names):,} vertices and {len(instance.edges):,} edges. The app holds up to "
            f"{MAX_APP_VERTICES:,} and {MAX_APP_EDGES:,}; the command “tss solve” takes larger ones."
        )


def _with_settings(loaded: Loaded, current: Instance) -> Loaded:
    """Keep the visitor's λ and threshold rule, wherever the file has none of its own."""
    latency = loaded.instance.latency if loaded.sets_latency else current.latency
    instance = replace(loaded.instance, latency=latency, rule=current.rule, random_seed=current.random_seed)
    notes = []
    if latency is not None and not loaded.sets_latency:
        notes.append(f"The file gives no round limit, so λ stays {latency}.")
    if len(instance.own_thresholds) < len(instance.names):
        notes.append(f"Where the file gives no threshold, the rule “{current.rule}” sets it.")
    return replace(loaded, instance=instance, notes=loaded.notes + notes)


def take_in(_: Control, files: Sequence[tuple[str, bytes]], answers: Mapping[str, str], current: Instance) -> Loaded:
    """Read a graph, a graph with its vertex table, or a vertex table alone, which is laid over ``current``."""
    if len(files) > 2:
        raise InputError("Bring one graph file, or one graph file and one table of its vertices.")
    options, (name, data) = ReadOptions(answers), files[0]
    try:
        loaded = read_together(files, options) if len(files) == 2 else load_bytes(data, name, options)
    except VertexTableError:
        if len(files) == 2:
            raise
        loaded = apply_vertex_table(current, data, name, options)
    else:
        loaded = loaded if loaded.format == "saved instance" else _with_settings(loaded, current)
    check_app_size(loaded.instance)
    instance = loaded.instance if loaded.format == "saved instance" else rescaled(loaded.instance)
    return replace(loaded, instance=placed(instance))
