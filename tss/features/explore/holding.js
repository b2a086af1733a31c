// @ts-check
// A speaker's slide stays as it is when the solver finds another set. The server is told which set to go on showing,
// so that a neighbourhood or an export is of that set too.

/** @typedef {{ question: string, seeds: string } | null | undefined} Tag as `Answers.tag` makes it */

export class Holding {
  /** @type {string | null} The seeds that the server was last asked to hold. */
  asked = null;
  /** Whether the next set was asked for by the speaker. */
  welcome = false;

  /** @param {(gesture: { kind: string, seeds: string | null }) => void} send */
  constructor(send) {
    this.send = send;
  }

  /** Whether news from the server may be shown. @param {Tag} shown @param {{ answer: Tag, held: boolean }} news @param {boolean} presenting */
  admits(shown, { answer, held }, presenting) {
    const replaces = shown && answer && shown.question === answer.question && shown.seeds !== answer.seeds;
    if (presenting && replaces && !this.welcome) {
      if (this.asked !== shown.seeds) this.ask(shown.seeds);
      return false;
    }
    if (!held) this.welcome = false;
    else if (!presenting && !this.welcome) this.release();
    return true;
  }

  release() {
    this.welcome = true;
    this.ask(null);
  }

  /** @param {string | null} seeds */
  ask(seeds) {
    this.asked = seeds;
    this.send({ kind: "hold-answer", seeds });
  }
}
