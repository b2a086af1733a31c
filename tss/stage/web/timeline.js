// Folds a scene's frames, which hold changes, into the whole picture and table at one frame.

export const firstLook = ({ required, given, barred }) => ({ state: given ? "active" : "idle", required, ...(given && { given }), ...(barred && { barred }) });

export class Timeline {
  constructor(scene) {
    this.scene = scene;
    this.rewind();
  }

  rewind() {
    this.index = -1;
    this.looks = this.scene.network.nodes.map(firstLook);
    this.cells = this.scene.table?.rows.map((row) => [...row.cells]) ?? [];
    this.trail = [];
    this.built = [];
  }

  at(index) {
    const frames = this.scene.frames;
    if (index < this.index) this.rewind();
    while (this.index < index) {
      this.trail = this.trail.concat(frames[this.index]?.arrows ?? []);
      const frame = frames[++this.index];
      for (const [v, look] of Object.entries(frame.looks ?? {})) Object.assign(this.looks[v], look);
      for (const [row, cells] of Object.entries(frame.cells ?? {})) Object.assign(this.cells[row], cells);
      if (frame.restarts) Object.assign(this, { built: [], trail: [] });
      if (frame.built) this.built = this.built.concat(frame.built);
    }
    const { marks = {}, arrows = [], marked_edges: marked = [] } = frames[index];
    const looks = this.looks.map((look, v) => ({ ...look, ...marks[v] }));
    return { looks, arrows, marked, trail: this.trail, built: this.built, cells: this.cells };
  }
}
