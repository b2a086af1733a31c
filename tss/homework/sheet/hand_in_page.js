// @ts-check
// A sheet to hand in. It knows no answer, and ends with the student's own as a file or a code.

import { button, el } from "../../stage/web/dom.js";
import { codeOf } from "./hand_in.js";
import { SheetPage } from "./questions.js";

const page = new SheetPage("Answer in any order. This browser keeps your work. When you are done, hand in at the end of the page.", refresh);

const progress = el("ul.tss-progress");
const said = el("p", { role: "status" });
const code = el("textarea", { readonly: true, rows: 4, "aria-label": "Your code", onfocus: () => code.select() });
const signature = el("input", { type: "text", maxlength: 200, autocomplete: "name", value: page.work.name, oninput: sign });
const download = button("Download the hand-in", "export", saveFile);
download.classList.add("tss-primary");
page.main.append(
  el(
    "section.tss-hand-in",
    { "aria-label": "Hand in" },
    el("h2", {}, "Hand in"),
    progress,
    Boolean(page.data.signs) && el("label", {}, "Your name ", signature),
    el("p", {}, "Give your teacher the file, or paste the code where they ask for it. Both hold the same. This page sends nothing by itself."),
    el("div.tss-actions", {}, download, button("Copy the code", null, copy)),
    said,
    code,
  ),
);
refresh();

function refresh() {
  const states = page.parts.map(({ question, stage }) => [question.title, stage.unfinished()]);
  progress.replaceChildren(...states.map(([title, open]) => el(open ? "li.tss-open" : "li", {}, `${title}: ${open || "answered"}.`)));
  const answers = Object.fromEntries(page.parts.map(({ question, stage }) => [question.kind, stage.answer]));
  code.value = codeOf({ sheet: page.data.id, name: page.work.name, saved: page.work.saved, answers });
  if (said.textContent) said.textContent = "You have changed your work since. Hand in again: the later work counts.";
}

function sign() {
  page.save({ name: signature.value });
  refresh();
}

/** @param {string} text */
function report(text) {
  said.textContent = text + (page.data.signs && !page.work.name.trim() ? " It bears no name, only the sheet's number." : "");
}

function saveFile() {
  const link = el("a", { href: URL.createObjectURL(new Blob([`${code.value}\n`], { type: "text/plain" })), download: page.data.file });
  link.click();
  report(`Look for ${page.data.file} among your downloads. If it is not there, use the code.`);
}

async function copy() {
  try {
    await navigator.clipboard.writeText(code.value);
    report("The code is copied.");
  } catch {
    code.focus();
    report("This browser does not let the page copy. The code is selected below: copy it yourself.");
  }
}
