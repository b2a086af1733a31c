// Where a vertex's name goes, and which names a crowded picture leaves out until it is zoomed in.

const SIDES = { below: [0, 1, "center"], left: [-1, 0, "right"], right: [1, 0, "left"], above: [0, -1, "center"] };
const MOST_ALWAYS_NAMED = 40;
const LONGEST_DRAWN_NAME = 18;
const LETTER_WIDTH = 0.52; // of the type size, on average

// In a crowded picture, names keep their size on screen, so that zooming in makes room for more of them.
const nameSize = (scale, count) => Math.min(19, count > MOST_ALWAYS_NAMED ? 16 / scale : Math.max(16, 11 / scale));

function nameSpot({ x, y, side }, gap, size) {
  const [dx, dy, align] = SIDES[side ?? "below"];
  return { x: x + dx * gap, y: y + dy * (gap + size / 2 - 1), align };
}

// Of two names that would overlap, a seed's stays, or else that of the higher threshold.
function crowdedOutNames(nodes, looks, size) {
  const hidden = new Set();
  if (nodes.length <= MOST_ALWAYS_NAMED) return hidden;
  const isSeed = (v) => looks[v]?.state === "seed";
  const order = [...nodes.keys()].sort((u, v) => isSeed(v) - isSeed(u) || nodes[v].threshold - nodes[u].threshold);
  const lines = new Map();
  for (const v of order) {
    const { x, y, align } = nameSpot(nodes[v], RADIUS + 5, size);
    const width = LETTER_WIDTH * size * Math.min(nodes[v].name.length, LONGEST_DRAWN_NAME);
    const [left, line] = [x - width * { left: 0, center: 0.5, right: 1 }[align], Math.floor(y / size)];
    const overlaps = (box) => Math.abs(box.y - y) < 0.9 * size && box.left < left + width && left < box.right;
    if ([line - 1, line, line + 1].some((near) => lines.get(near)?.some(overlaps))) hidden.add(v);
    else lines.set(line, [...(lines.get(line) ?? []), { y, left, right: left + width }]);
  }
  return hidden;
}
