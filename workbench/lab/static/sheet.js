// A lab sheet beside the editor. The server marks the answers, and never sends the key.

import { ask } from "./core/ask.js";
import { byId, element, redraw, settings, trusted } from "./core/dom.js";
import { errand, notify, problemBoxes } from "./core/feedback.js";
import { fetchFile } from "./core/files.js";
import { bundle } from "./sheet/portable.js";
import { Question } from "./sheet/question.js";
import { preferences } from "./core/storage.js";
import { clockTime, language, tr } from "./core/words.js";
import { on, open, save, setText, subject, update, work } from "./core/work.js";

const LAST_SEED = 9999;
const isSeed = (number) => Number.isInteger(number) && number >= 1 && number <= LAST_SEED;
const receipt = element("p", { id: "handed-in", role: "status" });
let questions = [];

export function setSeed(number) {
  if (isSeed(number)) preferences.set("seed", number);
}

/** In a class the server chooses the seed. */
export async function openSheet(name, wanted = preferences.get("seed") ?? 1 + Math.floor(Math.random() * LAST_SEED)) {
  const version = await errand("sheet", { sheet: name, seed: wanted });
  if (!version) return;
  const { starter: text, until, show, cases, seed } = version;
  setSeed(seed);
  const view = { until, show: show.length ? show : null, series: cases ? ":sheet" : "", sheetCases: cases };
  open(`sheet:${name}:${seed}`, { name, text, sheet: name, seed, ...view });
}

async function draw() {
  const [drawn, { sheet, seed, answers }, spoken] = [work, work, language];
  byId("sheet").hidden = !sheet;
  document.body.classList.toggle("with-sheet", Boolean(sheet));
  if (!sheet) return;
  byId("seed").value = seed;
  byId("student").value = preferences.get("student") ?? "";
  const known = Object.fromEntries(Object.entries(answers).map(([name, answer]) => [name, answer.ask ?? ""]));
  const { result, problems } = await ask("sheet", { sheet, seed, known });
  if (drawn !== work || spoken !== language) return;
  if (problems) return redraw(byId("sheet-body"), problemBoxes(problems));
  if (result.seed !== seed) return openSheet(sheet);
  rename(answers, result.renamed);
  const parts = result.parts.map((part) => (part.kind === "prose" ? part : new Question(part, drawScore, result)));
  questions = parts.filter((part) => part instanceof Question);
  const nodes = parts.map((part) => part.form ?? trusted(part.html));
  redraw(byId("sheet-body"), receipt, element("h1", {}, result.title), nodes);
  byId("sheet-scroll").scrollTop = work.scrolled ?? 0;
  drawScore();
  drawReceipt(result);
  followStarter(result.starter);
  save();
  sendPending();
}

/** Answers follow their questions through an edit of the sheet, and from the numbers that release 0.1 knew them by. */
function rename(answers, renamed) {
  for (const [before, now] of Object.entries(renamed).filter(([before]) => Object.hasOwn(answers, before))) {
    answers[now] = answers[before];
    delete answers[before];
  }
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
  const right = marked.filter(({ answer }) => answer.status === "right").length;
  byId("sheet-score").textContent = marked.length
    ? tr("{right} of {total} right", { right, total: marked.length })
    : "";
}

function drawReceipt({ handed_in: at }) {
  receipt.hidden = !at;
  receipt.textContent = at ? tr("Handed in: {time}", { time: clockTime(at) }) : "";
}

async function sendPending() {
  for (const question of questions) if (question.answer.pending) await question.check();
}

async function handInToClass() {
  const { sheet } = work;
  const unchecked = questions.filter(({ answer }) => answer.pending || (answer.typed.trim() && !answer.status));
  const failures = (await Promise.all(unchecked.map((question) => question.check()))).filter(Boolean);
  if (failures.length) return notify(failures[0]);
  const result = await errand("hand_in", { sheet });
  if (!result || sheet !== work.sheet) return;
  drawReceipt(result);
  receipt.scrollIntoView({ block: "nearest" });
}

async function handInAsPage() {
  const student = byId("student").value.trim();
  if (!student) {
    byId("student").focus();
    return notify([
      { severity: "warning", message: tr("your name is missing"), remedy: tr("Write it at the top of the sheet.") },
    ]);
  }
  const answers = Object.fromEntries(Object.entries(work.answers).map(([name, { typed }]) => [name, typed]));
  const body = { ...subject(), sheet: work.sheet, seed: work.seed, student, answers, work: await bundle([work]) };
  fetchFile(`${work.name} - ${student}.html`, "hand_in", body);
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
byId("hand-in").addEventListener("click", settings.classroom ? handInToClass : handInAsPage);
byId("student").closest(".fields").hidden = Boolean(settings.classroom);

on("opened", () => {
  questions = [];
  byId("sheet-body").replaceChildren();
});
on("opened language reconnected", draw);
on("synced", sendPending);
on("marked", async () => {
  const asked = questions;
  const result = asked.length > 0 && (await ask("marks", { sheet: work.sheet })).result;
  if (!result || asked !== questions) return;
  for (const question of questions) question.hear(result.answers);
  drawReceipt(result);
});
