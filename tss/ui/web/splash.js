// @ts-check
// What is on the screen until Streamlit has drawn the page: server/splash.html, and for a new visitor the first picture.

import { afterEachRun } from "../../server/web/frame.js";
import { el } from "../../stage/web/dom.js";
import { mount } from "../../stage/web/stage.js";

const LONGEST_WAIT_FOR_A_STAGE = 4000; // ms, on a busy server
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

export function removeSplash() {
  if (!splash?.isConnected) return;
  splash.remove();
  Reflect.get(window, "TSS").sweep();
}

/** The first picture stays until Explore's stage takes its place, or a page turns out to have no such stage. */
export function pageIsComing() {
  if (!splash?.isConnected || !splash.classList.contains("tss-with-picture")) return removeSplash();
  setTimeout(removeSplash, LONGEST_WAIT_FOR_A_STAGE);
  afterEachRun(() => document.querySelector(".st-key-stage-explore") || removeSplash());
}

// A run can fail before it has said anything to the browser.
if (splash) afterEachRun(() => document.querySelector("[data-testid=stException]") && removeSplash());
