"""Reading time is linear in the number of edges, in every kind of file. Run: python -m benchmarks.reading"""

import io
import json
import random
import sys
import time
from collections.abc import Callable

import networkx as nx

from tss.formats import read_bytes

SMALL, LARGE = 20_000, 200_000
MOST_GROWTH = 15
"""Ten times the edges may cost this many times the time. A quadratic reader would need 100."""
PUPILS, SHARE_MISTYPED = 30_000, 0.05
MOST_SEARCH_COST = 4
"""A survey with mistyped names may take this many times as long as the same survey without."""

Edges = list[tuple[int, int]]


def _lines(template: str, edges: Edges) -> str:
    return "".join(template.format(u + 1, v + 1) + "\n" for u, v in edges)


def _vertices(template: str, n: int) -> str:
    return "".join(template.format(v + 1) + "\n" for v in range(n))


def _form(edges: Edges) -> str:
    named: dict[int, list[str]] = {v: [] for edge in edges for v in edge}
    for u, v in edges:
        named[u].append(f"p{v}")
    return "Name,Friends\n" + "".join(f"p{u},{';'.join(friends)}\n" for u, friends in named.items())


def _xml(tag: str, n: int, edges: Edges) -> str:
    body = _vertices('<node id="{}"/>', n) + _lines('<edge source="{}" target="{}"/>', edges)
    return f"<{tag}><graph>{body}</graph></{tag}>"


WRITERS: dict[str, Callable[[int, Edges], str]] = {
    "edge list": lambda n, edges: _lines("{} {}", edges),
    "CSV": lambda n, edges: "Source,Target,Weight\n" + _lines("v{},v{},1", edges),
    "contacts": lambda n, edges: "".join(f"{10**9 + 20 * i} {u} {v}\n" for i, (u, v) in enumerate(edges, 1)),
    "form": lambda n, edges: _form(edges),
    "DIMACS": lambda n, edges: f"p edge {n} {len(edges)}\n" + _lines("e {} {}", edges),
    "Pajek": lambda n, edges: f"*Vertices {n}\n*Edges\n" + _lines("{} {}", edges),
    "DOT": lambda n, edges: "graph {\n" + _lines("{} -- {};", edges) + "}",
    "GML": lambda n, edges: f"graph [{_vertices('node [ id {} ]', n)}{_lines('edge [ source {} target {} ]', edges)}]",
    "GraphML": lambda n, edges: _xml("graphml", n, edges),
    "JSON": lambda n, edges: json.dumps(
        {"nodes": [{"id": v} for v in range(n)], "links": [{"source": u, "target": v} for u, v in edges]}
    ),
}


def _survey(share_mistyped: float) -> bytes:
    """Three friends each. Many pupils share a first name or a surname, as in a real school district."""
    rng = random.Random(0)
    syllables = [consonant + vowel for consonant in "bcdfghjklmnprstvz" for vowel in "aeiou"]
    firsts, lasts = (["".join(rng.choices(syllables, k=3)).title() for _ in range(count)] for count in (600, 6000))
    names = list(dict.fromkeys(f"{rng.choice(firsts)} {rng.choice(lasts)}" for _ in range(2 * PUPILS)))[:PUPILS]

    def friend() -> str:
        name, at = rng.choice(names), rng.randrange(1, 12)
        return name[:at] + name[at + 1 :] if rng.random() < share_mistyped else name

    rows = (f"{name},{friend()},{friend()},{friend()}\n" for name in names)
    return ("Name,Friend 1,Friend 2,Friend 3\n" + "".join(rows)).encode()


def _search_cost() -> float:
    clean, mistyped = _survey(0), _survey(SHARE_MISTYPED)
    suggestions = len(read_bytes(mistyped).suggestions)
    without, with_slips = _seconds(lambda: read_bytes(clean), 3), _seconds(lambda: read_bytes(mistyped), 3)
    print(f"A survey of {PUPILS:,}: {without:.2f}, and {with_slips:.2f} with {suggestions:,} mistyped names.")
    print(f"That is {with_slips / without:.1f} times as long (at most {MOST_SEARCH_COST}).")
    return with_slips / without


def _seconds(work: Callable[[], object], repeats: int) -> float:
    start = time.process_time()
    for _ in range(repeats):
        work()
    return (time.process_time() - start) / repeats


def _reading_seconds(text: str, edges: int) -> float:
    def read() -> None:
        if len(read_bytes(text.encode()).instance.edges) != edges:
            sys.exit("A file was misread.")

    # Both sizes run for about as long, so that a busy machine slows them alike.
    return _seconds(read, LARGE // edges)


def main() -> int:
    graphs = {m: list(nx.gnm_random_graph(m // 5, m, seed=0).edges) for m in (SMALL, LARGE)}
    edge_list = WRITERS["edge list"](0, graphs[LARGE]).encode()
    peer = _seconds(lambda: nx.read_edgelist(io.BytesIO(edge_list)), 1)
    print(f"CPU seconds. networkx reads the edge list of {LARGE:,} edges in {peer:.2f}.")
    print(f"{'format':10} {SMALL:>8,} {LARGE:>8,}  growth (at most {MOST_GROWTH})")
    worst = 0.0
    for name, write in WRITERS.items():
        small, large = (_reading_seconds(write(m // 5, edges), m) for m, edges in graphs.items())
        print(f"{name:10} {small:8.2f} {large:8.2f} {large / small:7.1f}", flush=True)
        worst = max(worst, large / small)
    return int(_search_cost() > MOST_SEARCH_COST or worst > MOST_GROWTH)


if __name__ == "__main__":
    sys.exit(main())
