// @ts-check
// The browser's end of kept_talk.py. All tabs share one talk.

import { el } from "../../stage/web/dom.js";
import { mailbox, shelf } from "./mailbox.js";

const KEY = "talk";
const STORES = ["localStorage"];

/** The server that has the talk, what the store held when the two last agreed, and what that server last sent. */
const agreed = { visit: "", stored: /** @type {string | null} */ (null), sent: "" };

/** Sends the kept talk to a server that does not have it. Call it before any gesture that uses the talk. */
export function handOverTalk() {
  const stored = shelf.read(KEY, STORES);
  if (agreed.visit === mailbox.visit && agreed.stored === stored) return;
  // Where the store has refused the talk, only this tab has it.
  const text = agreed.stored === stored && agreed.sent ? agreed.sent : stored;
  Object.assign(agreed, { visit: mailbox.visit, stored });
  mailbox.send({ kind: "kept-talk", text });
}

/** @param {{ parentElement: HTMLElement, data: { text: string } }} component */
function keepTalk({ parentElement, data: { text } }) {
  if (text === agreed.sent) return;
  parentElement.querySelector(".tss-unkept")?.remove();
  const warning = "This browser cannot keep the talk over a reload. Save it as a file.";
  if (!shelf.write(KEY, text, STORES)) parentElement.append(el("p.tss-unkept", { role: "status" }, warning));
  Object.assign(agreed, { sent: text, stored: shelf.read(KEY, STORES) });
}

addEventListener("storage", ({ key }) => key === `tss.${KEY}` && agreed.visit && handOverTalk());
Object.assign(Reflect.get(window, "TSS"), { keepTalk });
