"""A scene is all that the browser needs to draw and play: a graph, frames, a table and a legend.

Frames hold changes, so a scene is linear in what happens. Vertices are indices into the scene's nodes.
"""

from collections.abc import Mapping, Sequence
from typing import Any, Literal, NotRequired, TypedDict

from pyvis.network import Network as PyvisNetwork

from tss.model.instance import Instance, Point

Pair = tuple[int, int]
Start = Literal["first", "end", "play"]


class Look(TypedDict, total=False):
    """How one vertex is drawn. A frame names only the keys that change."""

    state: Literal["idle", "active", "seed"]
    ring: Literal["", "new", "focus", "mark"]
    """new: the newest round. focus: the vertex being worked on. mark: a vertex that it refers to."""
    required: bool
    """A solid border, not a dashed one."""
    added: bool
    """A double border: in A′ but not in A."""
    badge: str
    """A few characters at the upper right."""
    missed: bool
    """A cross at the upper left."""
    given: bool
    """A green fill, and a plus at the lower right."""
    barred: bool
    """A no-entry sign at the lower right."""
    hue: int
    """From 1, fills the vertex with a label's colour. 0 is none."""
    faint: bool
    region: int
    """From 1, shades the vertex and its edges to others of that number, and tags it with the number. 0 is none."""
    tint: int
    """From 1, the colour of that shading. 0 takes the region's number for it."""


class Frame(TypedDict, total=False):
    label: str
    """Where the player stands, such as "Round 2 of 3"."""
    caption: str
    round: int
    """The round of the spread, in a frame that shows one."""
    looks: dict[int, Look]
    """Changes that last."""
    marks: dict[int, Look]
    """Changes for this frame alone."""
    arrows: list[Pair]
    """Influence: bold in this frame, and thinner from then on."""
    built: list[Pair]
    """In a scene that ``builds``, the edges that exist from this frame on."""
    restarts: bool
    """The edges built and the arrows drawn by earlier frames are gone."""
    marked_edges: list[Pair]
    """For this frame alone."""
    cells: dict[int, dict[int, str]]
    """Changes to the table that last: row, then column, then text."""
    row: int
    """The table's current row, which is kept in view."""
    extra: dict[str, Any]
    """For the page's own kind of stage."""


class Column(TypedDict):
    title: str
    word: NotRequired[str]
    """What the symbol in the title means."""
    help: NotRequired[str]
    """A sentence or two, shown on hover, tap and focus."""
    group: NotRequired[str]
    width: NotRequired[float]
    """Relative to the other columns; 1 by default."""
    reveals: NotRequired[Literal["round", "outcome"]]
    """The round in which a vertex turns active, or what follows from it. It can be hidden until that is played."""


class VertexRow(TypedDict):
    vertex: int | None
    """Links the row to a vertex, whose name is then the first cell."""
    cells: list[str]
    depth: NotRequired[int]
    """Indents the row, in a table that shows a tree. Such a table cannot be sorted."""
    frame: NotRequired[int]
    """Where a click on the row takes the player."""


class SceneTable(TypedDict):
    columns: list[Column]
    rows: list[VertexRow]
    sorted_by: NotRequired[int]
    """The column that the rows are sorted by on screen, until the user picks another."""


class LegendItem(TypedDict):
    text: str
    look: NotRequired[Look]
    inside: NotRequired[str]
    line: NotRequired[Literal["arrow", "marked"]]


class Node(TypedDict):
    id: int
    name: str
    x: float
    y: float
    threshold: int | Literal[""]
    required: bool
    given: NotRequired[bool]
    barred: NotRequired[bool]


class Heading(TypedDict):
    """Centred above a point."""

    text: str
    x: float
    y: float


class Drawing(TypedDict):
    nodes: list[Node]
    edges: list[dict[str, int]]
    """Each has the keys ``from`` and ``to``."""
    options: str
    root: int | None
    legend: NotRequired[list[LegendItem]]
    """For the marks that the nodes themselves carry. It follows the scene's own."""
    headings: NotRequired[list[Heading]]


class CurveLine(TypedDict):
    name: str
    points: list[tuple[int, int]]
    """A round, and the vertices active by then."""


class Curve(TypedDict):
    lines: list[CurveLine]
    rounds: list[int]
    counts: list[int]
    """The ticks of the two axes, which end at their last."""


class Scene(TypedDict):
    title: str
    network: Drawing
    frames: list[Frame]
    """At least one."""
    table: SceneTable | None
    legend: list[LegendItem]
    builds: NotRequired[bool]
    """Edges are faint until a frame has built them."""
    seeds: NotRequired[list[str]]
    """The names to list as the seeds, where those drawn as seeds are not the answer."""
    opens_at: NotRequired[int]
    """The frame to show first."""
    curve: NotRequired[Curve]
    """Active vertices by round, with the frame's ``round`` marked."""


GIVEN_LEGEND = LegendItem(text="given", look={"given": True})
BARRED_LEGEND = LegendItem(text="barred", look={"barred": True})


# Positions come from Python and gestures are ours, so vis-network only draws, pans and zooms.
_OPTIONS = {
    "physics": False,
    "autoResize": False,
    "layout": {"improvedLayout": False},
    "interaction": {"dragNodes": False, "selectable": False, "zoomSpeed": 0.6},
    "edges": {"smooth": False, "chosen": False, "width": 1.6},
}


def drawing(instance: Instance, positions: Mapping[int, Point], shown: Sequence[int] | None = None) -> Drawing:
    """The pyvis network on ``shown``, or on all vertices. Its node i is ``shown[i]``."""
    shown = range(len(instance.names)) if shown is None else shown
    node_of = {v: i for i, v in enumerate(shown)}
    network = PyvisNetwork()
    network.options = _OPTIONS
    # add_node rewrites names such as "01", and add_edge is quadratic, so both lists are filled directly.
    for i, v in enumerate(shown):
        x, y = positions[v]
        required = instance.is_required(v) and not instance.counts_active
        node = Node(id=i, name=instance.names[v], x=x, y=y, threshold=instance.thresholds[v], required=required)
        if v in instance.given:
            node["given"] = True
        if v in instance.barred:
            node["barred"] = True
        network.nodes.append(node)
        network.edges.extend(
            {"from": i, "to": node_of[u]} for u in instance.network.adjacency[v] if node_of.get(u, 0) > i
        )
    nodes, edges, _, _, _, options = network.get_network_data()
    root = None if instance.root is None else node_of.get(instance.root)
    drawn = Drawing(nodes=nodes, edges=edges, options=options, root=root)
    marked = (GIVEN_LEGEND, instance.given), (BARRED_LEGEND, instance.barred)
    if legend := [item for item, vertices in marked if not vertices.isdisjoint(shown)]:
        drawn["legend"] = legend
    return drawn
