// The browser's end of bridge.py. It also keeps the instance, so that a reload or a restart loses nothing.

// A tab's own work comes first. A new tab carries on from the last work in any tab.
const shelf = {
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

const mailbox = {
  ...JSON.parse(shelf.read("outbox", ["sessionStorage"]) ?? '{"count": 0, "pending": []}'),

  // Hands a gesture to gestures.py, and returns it with its number.
  send(gesture) {
    const numbered = { ...gesture, number: ++this.count };
    this.pending.push(numbered);
    this.saveOutbox();
    this.post();
    return numbered;
  },

  post() {
    const kept = this.greeting ? (this.kept ?? shelf.read("instance")) : null;
    this.component.setStateValue("mail", { visit: this.visit, kept, gestures: this.pending });
  },

  saveOutbox() {
    shelf.write("outbox", JSON.stringify({ count: this.count, pending: this.pending }), ["sessionStorage"]);
  },

  deliver(component) {
    const { visit, acknowledged, keep } = component.data;
    Object.assign(this, { component, visit, greeting: keep === null });
    if (this.greeting) return this.post();
    this.pending = this.pending.filter((gesture) => gesture.number > acknowledged);
    this.saveOutbox();
    if (keep === this.kept) return;
    this.kept = keep;
    const warning = "This browser cannot keep the instance over a reload. Save it as a file.";
    component.parentElement.querySelector(".tss-unkept")?.remove();
    if (!shelf.write("instance", keep)) component.parentElement.append(el("p.tss-unkept", { role: "status" }, warning));
  },
};

window.TSS.send = (gesture) => mailbox.send(gesture);
window.TSS.deliver = (component) => mailbox.deliver(component);
window.TSS.show = ({ parentElement, data }) => window.TSS.mount(parentElement, data);
