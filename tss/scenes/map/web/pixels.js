// @ts-check
// Dots and hairlines, blended straight into pixels. Without a GPU, a canvas takes several times as long over so many.

/** @typedef {{ data: Uint8ClampedArray, width: number, height: number }} Pixels */
/** @typedef {{ data: Float32Array, width: number, height: number }} Ink how many lines cross each pixel */
/** @typedef {number[]} Colour red, green and blue */

/** @param {string} hex @returns {Colour} */
export const colourOf = (hex) => [1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16));

/** @param {Uint8ClampedArray} data @param {number} pixel @param {Colour} colour @param {number} share */
function blend(data, pixel, colour, share) {
  for (let channel = 0, at = 4 * pixel; channel < 3; channel++, at++) data[at] += (colour[channel] - data[at]) * share;
}

/** @param {Pixels} pixels @param {number} x @param {number} y @param {number} radius @param {Colour} colour */
export function paintDot({ data, width, height }, x, y, radius, colour, square = false) {
  const [left, right] = [Math.max(0, Math.floor(x - radius)), Math.min(width - 1, x + radius)];
  for (let row = Math.max(0, Math.floor(y - radius)); row <= Math.min(height - 1, y + radius); row++) {
    for (let column = left; column <= right; column++) {
      const across = Math.abs(column + 0.5 - x);
      const down = Math.abs(row + 0.5 - y);
      const covered = radius + 0.5 - (square ? Math.max(across, down) : Math.sqrt(across * across + down * down));
      if (covered > 0) blend(data, row * width + column, colour, Math.min(1, covered));
    }
  }
}

/**
 * Only the part on the picture is walked, so a line costs little however far the map is zoomed in.
 * @param {Ink} ink @param {number} x @param {number} y @param {number} toX @param {number} toY
 */
export function inkLine({ data, width, height }, x, y, toX, toY) {
  const steep = Math.abs(toY - y) > Math.abs(toX - x);
  const [from, to, start, end] = steep ? [y, toY, x, toX] : [x, toX, y, toY];
  const [length, breadth, along, aside] = steep ? [height, width, width, 1] : [width, height, 1, width];
  if (Math.max(start, end) < 0 || Math.min(start, end) > breadth) return;
  const slope = (end - start) / (to - from || 1);
  const last = Math.min(length, Math.round(Math.max(from, to)));
  for (let step = Math.max(0, Math.round(Math.min(from, to))); step < last; step++) {
    const exact = start + slope * (step + 0.5 - from) - 0.5;
    const side = Math.floor(exact);
    if (side < 0 || side + 1 >= breadth) continue;
    data[step * along + side * aside] += side + 1 - exact;
    data[step * along + (side + 1) * aside] += exact - side;
  }
}

/** Paper, darkened towards `colour` by each line that crosses it. @param {Pixels} pixels @param {Ink} ink @param {Colour} paper @param {Colour} colour @param {number} opacity */
export function paintInk({ data }, ink, paper, colour, opacity) {
  for (let pixel = 0; pixel < ink.data.length; pixel++) {
    const share = ink.data[pixel] && 1 - Math.exp(-opacity * ink.data[pixel]);
    for (let channel = 0; channel < 3; channel++) data[4 * pixel + channel] = paper[channel] + (colour[channel] - paper[channel]) * share;
    data[4 * pixel + 3] = 255;
  }
}
