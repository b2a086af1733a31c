// @ts-check
// What is on the screen until Streamlit has drawn the page: serving/splash.html, and for a new visitor the first picture.

import { el } from "../../stage/web/dom.js";
import { mount } from "../../stage/web/stage.js";

const LONGEST_WAIT_FOR_A_STAGE = 4000; // ms; a page that failed has none
const splash = document.getElementById("tss-splash");

// A timer moves the lit dot on. A CSS animation would draw 60 frames a second while the browser is at its busiest.
const dots = [...(splash?.querySelectorAll("i") ?? [])];
let lit = 0;
const pulse = setInterval(() => {
  if (!splash?.isConnected || matchMedia("(prefers-reduced-motion: reduce)").matches) return clearInterval(pulse);
  lit = (lit + 1) % dots.length;
  dots.forEach((dot, index) => (dot.style.opacity = index === lit ? "1" : "0.25"));
}, 400);

/**
 * Draw the picture that the home page came with, if it is the one that Explore is about to draw.
 * @param {string | null} kept The link code of the browser's own work.
 */
export function showFirstPicture(kept) {
  const text = document.getElementById("tss-first-picture")?.textContent;
  if (!splash || !text) return;
  const { code, scene } = JSON.parse(text);
  if (kept !== null && kept !== code) return;
  document.body.style.colorScheme ||= matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
  const host = el("div.tss-first-picture", {}, el("p", {}, scene.title));
  splash.classList.add("tss-with-picture");
  splash.append(host);
  mount(host, { key: "first-picture", kind: "plain", view: "", story: "first", start: "first", scene });
}

/** Returns whether it was still there. */
export function removeSplash() {
  const wasThere = splash?.isConnected;
  splash?.remove();
  return wasThere;
}

/** The first picture stays until the page's own stage takes its place. */
export function pageIsComing() {
  if (splash?.classList.contains("tss-with-picture")) setTimeout(removeSplash, LONGEST_WAIT_FOR_A_STAGE);
  else removeSplash();
}
