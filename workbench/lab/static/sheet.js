// A lab sheet beside the editor. The server marks the answers, and never sends the key.

import { ask } from "./core/ask.js";
import { byId, element, redraw, trusted } from "./core/dom.js";
import { errand, notify, problemBoxes, sentence } from "./core/feedback.js";
import { fetchFile } from "./core/files.js";
import { preferences } from "./core/storage.js";
import { language, tr } from "./core/words.js";
import { on, open, save, setText, subject, update, work } from "./core/work.js";

const LAST_SEED = 9999;
const isSeed = (number) => Number.isInteger(number) && number >= 1 && number <= LAST_SEED;
let questions = [];

export function setSeed(number) {
  if (isSeed(number)) preferences.set("seed", number);
}

export async function openSheet(name, seed = preferences.get("seed") ?? 1 + Math.floor(Math.random() * LAST_SEED)) {
  const version = await errand("sheet", { sheet: name, seed });
  if (!version) return;
  setSeed(seed);
  const { starter: text, until, show, cases } = version;
  const view = { until, show: show.length ? show : null, series: cases ? ":sheet" : "", sheetCases: cases };
  open(`sheet:${name}:${seed}`, { name, text, sheet: name, seed, ...view });
}

async function draw() {
  const [{ key, sheet, seed }, spoken] = [work, language];
  byId("sheet").hidden = !sheet;
  document.body.classList.toggle("with-sheet", Boolean(sheet));
  if (!sheet) return;
  byId("seed").value = seed;
  byId("student").value = preferences.get("student") ?? "";
  const { result, problems } = await ask("sheet", { sheet, seed });
  if (key !== work.key || spoken !== language) return;
  if (problems) return redraw(byId("sheet-body"), problemBoxes(problems));
  questions = result.parts.filter((part) => part.kind !== "prose");
  const parts = result.parts.map((part) => (part.kind === "prose" ? trusted(part.html) : questionForm(part)));
  redraw(byId("sheet-body"), element("h1", {}, result.title), parts);
  byId("sheet-scroll").scrollTop = work.scrolled ?? 0;
  drawScore();
  followStarter(result.starter);
}

/** An untouched starter file follows a change of language, or the teacher's correction. */
function followStarter(starter) {
  if (starter === work.original) return;
  const untouched = work.written === work.original;
  update({ original: starter });
  if (untouched) setText(starter, "step");
}

function drawScore() {
  const marked = questions.filter(({ kind }) => kind !== "text");
  const right = marked.filter(({ id }) => work.answers[id]?.status === "right").length;
  byId("sheet-score").textContent = marked.length
    ? tr("{right} of {total} right", { right, total: marked.length })
    : "";
}

function questionForm(question) {
  const { id, kind } = question;
  const answer = (work.answers[id] ??= { typed: "" });
  const verdict = element("p", { role: "status", class: "verdict" });
  const prompt = Object.assign(trusted(question.prompt), { id: `prompt-${id}`, className: "prompt" });
  const check = kind !== "text" && element("button", {}, tr("Check"));
  const reply = element("div", { class: `reply ${kind}-reply` }, replyFields(question, answer.typed), check);
  const form = element(
    "form",
    { class: "question", id: `question-${id}` },
    element("b", {}, id),
    prompt,
    reply,
    verdict,
  );
  const show = () => {
    form.dataset.status = answer.status ?? "";
    const brief = { right: tr("Right."), wrong: tr("Not yet.") }[answer.status];
    verdict.textContent = answer.said?.[language] ?? brief ?? "";
    drawScore();
  };
  form.addEventListener("input", ({ target }) => {
    Object.assign(answer, { typed: target.value, status: null, said: null });
    save();
    show();
  });
  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    const [{ typed }, spoken, { key }] = [answer, language, work];
    if (!typed.trim()) return (verdict.textContent = tr("Give your answer first."));
    verdict.textContent = tr("Checking…");
    const { result, problems } = await ask("check_answer", { sheet: work.sheet, seed: work.seed, question: id, typed });
    if (typed !== answer.typed || key !== work.key) return;
    if (problems) return (verdict.textContent = `${sentence(problems[0].message)}. ${problems[0].remedy}`);
    Object.assign(answer, { status: result.status, said: { [spoken]: result.message } });
    save();
    show();
    if (form.contains(document.activeElement)) form.scrollIntoView({ block: "nearest" });
  });
  show();
  return form;
}

function replyFields({ id, kind, unit, choices }, typed) {
  const shared = { id: `answer-${id}`, "aria-labelledby": `prompt-${id}`, autocomplete: "off" };
  if (kind === "text") return [element("textarea", { ...shared, rows: 3, maxlength: 5000 }, typed)];
  if (kind === "number") return [element("input", { ...shared, value: typed, size: 10 }), element("span", {}, unit)];
  const options = choices.map((html, value) => {
    const radio = element("input", { type: "radio", name: "choice", value, checked: typed === String(value) });
    return element("label", {}, radio, trusted(html, "span"));
  });
  return [element("div", { role: "radiogroup", "aria-labelledby": `prompt-${id}` }, options)];
}

byId("student").addEventListener("input", ({ target }) => preferences.set("student", target.value));
byId("seed").addEventListener("change", ({ target }) => {
  if (isSeed(Number(target.value))) openSheet(work.sheet, Number(target.value));
  else target.value = work.seed;
});
byId("sheet-scroll").addEventListener("scrollend", ({ target }) => {
  if (!byId("sheet-body").firstChild) return;
  work.scrolled = target.scrollTop;
  save();
});
byId("hand-in").addEventListener("click", () => {
  const student = byId("student").value.trim();
  if (!student) {
    byId("student").focus();
    return notify([
      { severity: "warning", message: tr("your name is missing"), remedy: tr("Write it at the top of the sheet.") },
    ]);
  }
  const answers = Object.fromEntries(Object.entries(work.answers).map(([id, { typed }]) => [id, typed]));
  fetchFile(`${work.name} - ${student}.html`, "hand_in", {
    ...subject(),
    sheet: work.sheet,
    seed: work.seed,
    student,
    answers,
  });
});

on("opened", () => byId("sheet-body").replaceChildren());
on("opened language reconnected", draw);
