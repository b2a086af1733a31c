// A figure of Learn. It holds all its states, so a poke only chooses which one to draw.

import { button, el } from "../../stage/web/dom.js";
import { Stage, stageKinds } from "../../stage/web/stage.js";
import { addToTalkButton } from "../../ui/web/live_stage.js";
import { mailbox } from "../../ui/web/mailbox.js";
import { choiceOf, toggled } from "./learn_picks.js";

const lessonReaders = new Map(); // by figure, so that a visit to another page loses nothing

stageKinds.lesson = class extends Stage {
  constructor(host, data) {
    super(host, data);
    const { label, states, opening, picks } = (this.figure = data.figure);
    this.states = new Map(states.map((state) => [state.choice, state]));
    if (!lessonReaders.has(this.key)) lessonReaders.set(this.key, { choice: opening, seeds: [], tried: new Set() });
    this.reader = lessonReaders.get(this.key);
    this.options = picks.length
      ? picks.map((v) => button(data.scene.network.nodes[v].name, null, () => this.pick(v)))
      : states.map(({ choice }) => button(choice, null, () => this.poke(choice)));
    this.toolbar.append(el("div.tss-options", { role: "group", "aria-label": label }, el("b", {}, label), ...this.options));
    this.sentence = el("p.tss-outcome", { role: "status" });
    this.title.replaceWith(this.sentence);
    const open = () => mailbox.send({ kind: "lesson-open", section: data.section, choice: this.reader.choice });
    const title = "Your own graph stays one Undo away.";
    this.footer.append(addToTalkButton(() => ({ kind: "lesson-add-to-talk", section: data.section, choice: this.reader.choice })));
    this.footer.appendChild(button(`Open in ${data.destination}`, "next", open, { title })).classList.add("tss-onward");
    this.element.classList.toggle("tss-timeless", this.figure.start === "end");
    this.element.style.setProperty("--tss-caption-lines", this.figure.captionLines);
    this.player.speed.value = this.figure.speed;
  }

  // Before the first poke nothing moves by itself: a story in steps waits at its start, any other shows its end.
  update(data) {
    this.sent = data;
    this.draw(data.scene.builds || this.figure.start === "first" ? "first" : "end");
  }

  draw(start) {
    const { choice, seeds, tried } = this.reader;
    const state = this.states.get(choice);
    const scene = { ...this.sent.scene, ...state.scene };
    // Beside numbered labels, thresholds would only confuse.
    if (scene.builds) scene.network = { ...scene.network, nodes: scene.network.nodes.map((node) => ({ ...node, threshold: "" })) };
    const view = JSON.stringify(scene.network.edges);
    super.update({ ...this.sent, scene, view, start, story: choice });
    tried.add(choice);
    this.sentence.textContent = `${state.success ? "✓ " : ""}${scene.title}`;
    this.sentence.classList.toggle("tss-won", state.success);
    const { picks, states } = this.figure;
    this.options.forEach((option, i) => {
      option.ariaPressed = picks.length ? seeds.includes(picks[i]) : states[i] === state;
      if (picks.length || !states[i].note) return;
      const note = tried.has(states[i].choice) ? states[i].note : "?";
      option.replaceChildren(el("span", {}, states[i].choice), el("small", {}, note));
    });
  }

  poke(choice) {
    this.reader.choice = choice;
    this.data.story = null; // the same button plays its state again
    this.draw(this.figure.start);
  }

  pick(v) {
    this.reader.seeds = toggled(this.reader.seeds, v, this.states);
    this.poke(choiceOf(this.reader.seeds));
  }

  click(hit) {
    if (this.figure.picks.includes(hit.vertex)) this.pick(hit.vertex);
  }

  point(v, fromGraph) {
    super.point(this.figure.picks.includes(v) ? v : null, fromGraph);
  }

  // In an essay, Space scrolls on unless the focus is in the figure.
  press(event) {
    return this.element.contains(event.target) && super.press(event);
  }
};
