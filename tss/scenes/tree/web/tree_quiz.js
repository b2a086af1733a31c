// Predict mode: which decisions of the tree algorithm are still hidden, and what the student said of the others.

export class TreeQuiz {
  // Every decision after frame `seen` is asked.
  constructor(frames, seen) {
    this.frames = frames;
    this.open = frames.flatMap((frame, index) => (index > seen && frame.extra.question ? [index] : []));
    this.answers = new Map(); // by frame; null where the answer was shown without a guess
  }

  // The frame of the first hidden decision. Nothing after it can be reached.
  get gate() {
    return this.open[0] ?? Infinity;
  }

  // The frames that may be shown. They end in the question, so no later state exists to be drawn.
  visibleFrames() {
    return this.open.length ? [...this.frames.slice(0, this.gate), this.frames[this.gate].extra.question] : this.frames;
  }

  answer(choice) {
    this.answers.set(this.open.shift(), choice);
  }

  // Nothing for a decision that was not guessed. An objection is a sentence, and a right guess has none.
  verdict(index) {
    const choice = this.answers.get(index);
    return choice ? { choice, objection: this.frames[index].extra.objections[choice] } : null;
  }

  score() {
    const verdicts = [...this.answers.keys()].map((index) => this.verdict(index)).filter(Boolean);
    const right = verdicts.filter(({ objection }) => !objection).length;
    const parts = [verdicts.length && `${right} of ${verdicts.length} right`, this.open.length && `${this.open.length} to go`];
    return `Predict: ${parts.filter(Boolean).join(", ") || "all shown"}.`;
  }
}
