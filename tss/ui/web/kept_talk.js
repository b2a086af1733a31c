// @ts-check
// The browser's end of kept_talk.py. All tabs share one talk.

import { el } from "../../stage/web/dom.js";
import { mailbox, shelf } from "./mailbox.js";

const KEY = "talk";
const STORES = ["localStorage"];

/** The server that has the talk, what the store held when the two last agreed, and the last change that it sent. */
const agreed = { visit: "", stored: /** @type {string | null} */ (null), change: "" };
/** The talk, where the store has refused it. @type {string | null} */
let unkept = null;

/** Sends the kept talk to a server that does not have it. Call it before any gesture that uses the talk. */
export function handOverTalk() {
  const stored = shelf.read(KEY, STORES);
  if (agreed.visit === mailbox.visit && agreed.stored === stored) return;
  if (agreed.stored !== stored) unkept = null;
  Object.assign(agreed, { visit: mailbox.visit, stored });
  mailbox.send({ kind: "kept-talk", text: unkept ?? stored });
}

/** @param {{ parentElement: HTMLElement, data: { text: string, id: string } }} component */
function keepTalk({ parentElement, data: { text, id } }) {
  if (id === agreed.change) return;
  parentElement.querySelector(".tss-unkept")?.remove();
  const warning = "This browser cannot keep the talk over a reload. Save it as a file.";
  unkept = shelf.write(KEY, text, STORES) ? null : text;
  if (unkept) parentElement.append(el("p.tss-unkept", { role: "status" }, warning));
  Object.assign(agreed, { change: id, stored: shelf.read(KEY, STORES) });
}

addEventListener("storage", ({ key }) => key === `tss.${KEY}` && agreed.visit && handOverTalk());
Object.assign(Reflect.get(window, "TSS"), { keepTalk });
