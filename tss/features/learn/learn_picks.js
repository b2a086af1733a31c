// @ts-check
// The seeds that a reader picks in a figure of Learn.

/**
 * The key of the state for these seeds, as figures.py writes it.
 * @param {number[]} seeds
 */
export function choiceOf(seeds) {
  return [...seeds].sort((a, b) => a - b).join();
}

/**
 * The seeds after a click on `v`, oldest first. With every seed in use, the oldest gives way.
 * @param {number[]} seeds
 * @param {number} v
 * @param {{ has(choice: string): boolean }} states
 */
export function toggled(seeds, v, states) {
  const next = seeds.includes(v) ? seeds.filter((seed) => seed !== v) : [...seeds, v];
  return states.has(choiceOf(next)) ? next : next.slice(1);
}
