// Building elements. Strings always become text nodes, so a name can never turn into markup.

import PALETTES from "./palette.json" with { type: "json" };

export function el(spec, attributes = {}, ...children) {
  const [tag, ...classes] = spec.split(".");
  const element = document.createElement(tag);
  if (classes.length) element.className = classes.join(" ");
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) element.addEventListener(name.slice(2), value);
    else if (value !== false && value != null) element.setAttribute(name, value === true ? "" : value);
  }
  element.append(...children.filter((child) => child != null && child !== false));
  return element;
}

// Strokes on a 24 × 24 grid. Icon fonts would need a download, and emoji differ by system.
const ICONS = {
  play: "M7 4v16l13-8z",
  pause: "M8 5v14M16 5v14",
  first: "M6 5v14M18 5l-8 7 8 7",
  back: "M15 5l-8 7 8 7",
  next: "M9 5l8 7-8 7",
  last: "M18 5v14M6 5l8 7-8 7",
  fit: "M4 9V4h5M20 9V4h-5M4 15v5h5M20 15v5h-5",
  plus: "M12 5v14M5 12h14",
  minus: "M5 12h14",
  present: "M3 4h18v12H3zM12 16v4M8 20h8",
  hide: "M2 12c5-8 15-8 20 0-5 8-15 8-20 0M4 20L20 4",
  export: "M12 4v11M7 11l5 5 5-5M5 20h14",
  close: "M6 6l12 12M18 6L6 18",
  move: "M5 3l14 8-6 2-3 7z",
  draw: "M4 20l1-5L16 4l4 4L9 19zM14 6l4 4",
  erase: "M4 7h16M9 7V4h6v3M6 7l1 13h10l1-13",
  require: "M12 3a9 9 0 100 18 9 9 0 000-18M8 12l3 3 5-6",
  seed: "M5 5h14v14H5zM12 9v6M9 12h6",
  undo: "M9 5L4 10l5 5M4 10h10a5 5 0 010 10h-3",
  redo: "M15 5l5 5-5 5M20 10H10a5 5 0 000 10h3",
  tidy: "M12 4v6M5 20v-5l7-5 7 5v5M12 10v10",
  blank: "M6 3h8l5 5v13H6zM14 3v5h5",
};

export function icon(name) {
  const namespace = "http://www.w3.org/2000/svg";
  const svg = document.createElementNS(namespace, "svg");
  svg.setAttribute("viewBox", "0 0 24 24");
  svg.setAttribute("aria-hidden", "true");
  svg.appendChild(document.createElementNS(namespace, "path")).setAttribute("d", ICONS[name]);
  return svg;
}

// A button with an icon and its word. `bare` keeps the word for tooltips and screen readers only.
export function button(label, iconName, onclick, { bare = false, title = label } = {}) {
  const attributes = { type: "button", title, "aria-label": label, onclick };
  return el("button.tss-button", attributes, iconName && icon(iconName), !bare && el("span", {}, label));
}

export function shortened(text, length) {
  const letters = [...text];
  return letters.length > length ? letters.slice(0, length - 1).join("") + "…" : text;
}

export function paletteOf(element) {
  const scheme = getComputedStyle(element).colorScheme;
  const follows = scheme.includes("light") && scheme.includes("dark");
  const dark = follows ? matchMedia("(prefers-color-scheme: dark)").matches : scheme.includes("dark");
  return dark ? PALETTES.dark : PALETTES.light;
}

export const isTyping = (target) => target.matches?.("input:not([type=range], [type=checkbox]), textarea, [contenteditable]");
