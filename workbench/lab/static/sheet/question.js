// One question of a sheet, and its answer in `work.answers`.
//
// An answer is `pending` from when it is sent until the server confirms it, so that one which got no reply is sent again.

import { ask } from "../core/ask.js";
import { debounced, element, settings, trusted } from "../core/dom.js";
import { sentence } from "../core/feedback.js";
import { language, numberText, tr } from "../core/words.js";
import { save, work } from "../core/work.js";

const PASSING = ["offline", "lab-busy", "lab-worker-lost", "class-unwritable", "class-signed-out"];
const own = (answers, name) => (Object.hasOwn(answers, name) ? answers[name] : null);

export class Question {
  #verdict = element("p", { role: "status", class: "verdict" });
  #comment = element("p", { class: "teachers-word" });
  #checking = null;

  /** In a class, `answers` are those that the server holds. */
  constructor({ id, name, kind, prompt: html, unit, choices }, changed, { answers }) {
    Object.assign(this, { name, kind, changed, sheet: work.sheet, seed: work.seed });
    const prompt = Object.assign(trusted(html), { id: `prompt-${id}`, className: "prompt" });
    const options = choices.map((choice) => trusted(choice, "span"));
    this.choices = options.map((option) => option.textContent);
    this.answer = work.answers[name] = own(work.answers, name) ?? { typed: "" };
    this.answer.ask = prompt.textContent;
    this.#followChoice();
    if (answers) this.#agreeWith(own(answers, name));
    const check = kind !== "text" && element("button", {}, tr("Check"));
    const reply = element("div", { class: `reply ${kind}-reply` }, fields(id, kind, unit, options), check);
    const parts = [element("b", {}, id), prompt, reply, this.#verdict, this.#comment];
    this.form = element("form", { class: "question", id: `question-${id}` }, parts);
    this.#fill();
    this.#show();
    this.#listen();
  }

  /** Gives the problems, if the answer could not be marked. */
  async check() {
    while (this.#checking) await this.#checking;
    if (this.answer.status && !this.answer.pending) return;
    this.#checking = this.#send();
    return this.#checking.finally(() => (this.#checking = null));
  }

  /** The teacher has marked something. What the student is typing is left alone. */
  hear(answers) {
    const held = own(answers, this.name);
    if (!held || this.answer.pending || ![held.typed, ""].includes(this.answer.typed.trim())) return;
    this.#agreeWith(held);
    this.#fill();
    this.#show();
    save();
  }

  #listen() {
    const sentAsTyped = Boolean(settings.classroom) && this.kind === "text";
    const sendSoon = debounced(() => this.answer.pending && this.check(), 700);
    this.form.addEventListener("input", ({ target: { value: typed } }) => {
      Object.assign(this.answer, { typed, choice: this.choices[typed], status: null, said: null, pending: sentAsTyped });
      save();
      this.#show();
      if (sentAsTyped) sendSoon();
    });
    this.form.addEventListener("submit", async (event) => {
      event.preventDefault();
      if (!this.answer.typed.trim()) return (this.#verdict.textContent = tr("Give your answer first."));
      if (!this.#checking) this.answer.pending = true;
      await this.check();
      if (this.form.contains(document.activeElement)) this.form.scrollIntoView({ block: "nearest" });
    });
  }

  async #send() {
    const [{ answer, sheet, seed, name: question }, { typed }, spoken] = [this, this.answer, language];
    answer.pending = true;
    save();
    this.#show();
    const { result, problems } = await ask("check_answer", { sheet, seed, question, typed });
    if (typed !== answer.typed) return;
    answer.pending = PASSING.includes(problems?.[0].code);
    if (result) {
      const { status, message, mark, comment } = result;
      Object.assign(answer, { status, said: { [spoken]: message }, mark, comment });
    }
    save();
    this.#show();
    if (problems) this.#verdict.textContent = `${sentence(problems[0].message)}. ${problems[0].remedy}`;
    return problems;
  }

  /** The teacher may have put the choices in another order. */
  #followChoice() {
    const { answer, choices } = this;
    const moved = choices[answer.typed] !== answer.choice && choices.includes(answer.choice);
    if (moved) answer.typed = String(choices.indexOf(answer.choice));
    answer.choice = choices[answer.typed];
  }

  /** What the server has confirmed counts, unless the student has typed something newer. */
  #agreeWith(held) {
    const { answer } = this;
    const same = held?.typed === answer.typed.trim();
    if (!held) answer.pending ||= Boolean(answer.status);
    else if (same || (!answer.pending && (answer.status || !answer.typed))) {
      const typed = same ? answer.typed : held.typed;
      Object.assign(answer, held, { typed, choice: this.choices[typed], pending: false });
    }
  }

  #fill() {
    for (const input of this.form.querySelectorAll("input, textarea")) {
      if (input.type === "radio") input.checked = input.value === this.answer.typed;
      else if (input.value !== this.answer.typed) input.value = this.answer.typed;
    }
  }

  #show() {
    const { status, said, pending, typed, mark, comment } = this.answer;
    const brief = { right: tr("Right."), wrong: tr("Not yet.") }[status];
    const waiting = this.kind === "text" ? tr("Saving…") : tr("Checking…");
    const saved = settings.classroom && status && typed.trim() ? tr("Saved for your teacher.") : "";
    this.form.dataset.status = status ?? "";
    this.#verdict.textContent = pending ? waiting : this.kind === "text" ? saved : (said?.[language] ?? brief ?? "");
    const marked = mark == null ? "" : tr("Your teacher's mark: {mark} of 1.", { mark: numberText(mark) });
    this.#comment.textContent = status || this.kind === "text" ? `${marked} ${comment ?? ""}`.trim() : "";
    this.#comment.hidden = !this.#comment.textContent;
    this.changed();
  }
}

function fields(id, kind, unit, options) {
  const shared = { id: `answer-${id}`, "aria-labelledby": `prompt-${id}`, autocomplete: "off" };
  if (kind === "text") return [element("textarea", { ...shared, rows: 3, maxlength: 5000 })];
  if (kind === "number") return [element("input", { ...shared, size: 10, maxlength: 200 }), element("span", {}, unit)];
  const labels = options.map((option, value) => {
    return element("label", {}, element("input", { type: "radio", name: "choice", value }), option);
  });
  return [element("div", { role: "radiogroup", "aria-labelledby": `prompt-${id}` }, labels)];
}
