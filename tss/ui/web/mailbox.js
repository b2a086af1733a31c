// The browser's end of bridge.py. It also keeps the instance, so that a reload or a restart loses nothing.

import { el } from "../../stage/web/dom.js";
import { appElement, STREAM_PATH } from "../../server/web/frame.js";
import { pageIsComing, showFirstPicture } from "./splash.js";

const NOTHING_KEPT = "nothing";
const LONGEST_COOKIE = 3000;

// Only the connection to the server carries it. A lifetime of 0 takes it back.
function setKeptCookie(value, seconds) {
  document.cookie = `tss-kept=${value}; path=${STREAM_PATH}; max-age=${seconds}; samesite=strict`;
}

// A tab's own work comes first. A new tab carries on from the last work in any tab.
export const shelf = {
  read(key, stores = ["sessionStorage", "localStorage"]) {
    try {
      return stores.map((store) => window[store].getItem(`tss.${key}`)).find(Boolean) ?? null;
    } catch {
      return null; // storage is switched off
    }
  },
  write(key, value, stores = ["sessionStorage", "localStorage"]) {
    try {
      for (const store of stores) window[store].setItem(`tss.${key}`, value);
      return true;
    } catch {
      return false;
    }
  },
};

export const mailbox = {
  ...JSON.parse(shelf.read("outbox", ["sessionStorage"]) ?? '{"count": 0, "pending": []}'),

  // Hands a gesture to gestures.py, and returns it with its number.
  send(gesture) {
    const numbered = this.queue(gesture);
    this.post();
    return numbered;
  },

  queue(gesture) {
    this.pending.push({ ...gesture, number: ++this.count });
    this.saveOutbox();
    return this.pending.at(-1);
  },

  // A link opens once. Left in the address, a reload would bring it back over later edits.
  takeLink() {
    const address = new URL(location);
    if (!address.searchParams.has("g")) return;
    const names = ["g", "view", "facts", "step"];
    const [code, view, facts, step] = names.map((name) => address.searchParams.get(name));
    this.queue({ kind: "link", code, view, facts, step });
    for (const name of names) address.searchParams.delete(name);
    history.replaceState(history.state, "", address);
  },

  ownWork() {
    return this.kept ?? shelf.read("instance") ?? NOTHING_KEPT;
  },

  // With this the server can draw the page on its first run.
  sendAhead() {
    const work = this.ownWork();
    if (!this.pending.length && work.length <= LONGEST_COOKIE && /^[\w.-]+$/.test(work)) setKeptCookie(work, 60);
  },

  // A stage may be drawn before the mailbox is. Its gestures then go with the greeting.
  post() {
    if (!this.component) return;
    const kept = this.greeting ? this.ownWork() : null;
    this.component.setStateValue("mail", { visit: this.visit, kept, gestures: this.pending });
  },

  saveOutbox() {
    shelf.write("outbox", JSON.stringify({ count: this.count, pending: this.pending }), ["sessionStorage"]);
  },

  deliver(component) {
    const { visit, acknowledged, keep, assumed } = component.data;
    if (visit !== this.visit) {
      setKeptCookie("", 0);
      this.misjudged = assumed !== this.ownWork() || this.pending.length > 0;
    }
    Object.assign(this, { component, visit, greeting: keep === null || (assumed !== "" && this.misjudged) });
    if (this.greeting) return this.post();
    pageIsComing();
    this.pending = this.pending.filter((gesture) => gesture.number > acknowledged);
    this.saveOutbox();
    if (keep === this.kept) return;
    this.kept = keep;
    const warning = "This browser cannot keep the instance over a reload. Save it as a file.";
    component.parentElement.querySelector(".tss-unkept")?.remove();
    if (!shelf.write("instance", keep)) component.parentElement.append(el("p.tss-unkept", { role: "status" }, warning));
  },
};

// Streamlit reconnects in silence, so a restarted server would not hear from us until the next click.
appElement.then((app) => new MutationObserver(() => app.dataset.testConnectionState === "CONNECTED" && mailbox.post())
  .observe(app, { attributeFilter: ["data-test-connection-state"] }));

mailbox.takeLink();
mailbox.sendAhead();
// Later, so that every module has run, and a fault in it cannot stop the app.
if (!mailbox.pending.length) queueMicrotask(() => showFirstPicture(shelf.read("instance")));
window.TSS.send = (gesture) => mailbox.send(gesture);
window.TSS.deliver = (component) => mailbox.deliver(component);
