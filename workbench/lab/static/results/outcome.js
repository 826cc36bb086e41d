// The result of slow work that a button starts. It is kept over a reload, and says when the model has moved on.

import { byId, element, redraw, trusted } from "../core/dom.js";
import { problemBoxes, withProgress } from "../core/feedback.js";
import { substance } from "../model/language.js";
import { large } from "../core/storage.js";
import { language, tr } from "../core/words.js";
import { model, on, work } from "../core/work.js";

const fingerprint = () => JSON.stringify([work.written, work.scenario].concat(work.filesChanged ?? []));

function bare(print) {
  const [text, ...rest] = JSON.parse(print);
  return JSON.stringify([substance(text), ...rest]);
}

export class Outcome {
  kept = null;
  #problems = [];
  #stop = null;

  /** `task` also names the elements: TASK, TASK-form, TASK-run, TASK-progress and TASK-result. */
  constructor(task, drawn = () => {}) {
    Object.assign(this, { task, drawn });
    on("opened", () => this.#recall());
    on("language text read written values", () => this.#draw());
  }

  get current() {
    return Boolean(this.kept?.models.map(bare).includes(bare(fingerprint())));
  }

  async run(body) {
    if (this.#stop || !model.sound) return;
    const [key, models] = [this.#key, [fingerprint()]];
    this.#stop = new AbortController();
    this.#problems = [];
    this.#draw();
    const answer = await withProgress(byId(`${this.task}-progress`), this.task, body, this.#stop);
    this.#stop = null;
    this.#problems = answer?.problems ?? [];
    if (answer?.result) {
      // A fit is as true of the file with its estimates written in.
      if (answer.result.written) models.push(JSON.stringify([answer.result.written, null]));
      await large.set(key, (this.kept = { ...answer.result, models }));
    }
    this.#draw();
    // The buttons stay in sight, with as much of the result as fits under them.
    if (answer?.result) byId(this.task).scrollTop = byId(`${this.task}-form`).offsetTop - 10;
    if (document.activeElement === document.body) byId(`${this.task}-run`).focus({ preventScroll: true });
  }

  refuse(message, remedy) {
    this.#problems = [{ severity: "error", message, remedy }];
    this.#draw();
  }

  forget() {
    this.#reset();
    large.set(this.#key, null);
  }

  get #key() {
    return `${this.task}:${work.key}`;
  }

  #reset() {
    this.#stop?.abort();
    [this.kept, this.#problems] = [null, []];
    this.#draw();
  }

  async #recall() {
    this.#reset();
    const key = this.#key;
    const kept = await large.get(key);
    if (key === this.#key) this.kept = kept ?? null;
    this.#draw();
  }

  #draw() {
    const container = byId(`${this.task}-result`);
    const html = this.#problems.length ? undefined : this.kept?.html[language];
    if (html !== this.shownHtml) [this.shownHtml, this.content] = [html, html && trusted(html)];
    const changed = tr("The model has changed since this was worked out. Run it again to bring it up to date.");
    const stale = html && !this.current && element("p", { class: "problem warning" }, changed);
    redraw(container, problemBoxes(this.#problems), stale, this.content);
    container.setAttribute("aria-busy", Boolean(this.#stop));
    byId(`${this.task}-run`).disabled = Boolean(this.#stop) || !model.sound;
    this.drawn();
  }
}
