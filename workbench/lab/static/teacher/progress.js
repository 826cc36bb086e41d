// Students against questions, who is stuck, and the commonest wrong answers.

import { byId, element, redraw } from "../core/dom.js";
import { board, nameOf, outdated, students, view } from "./state.js";
import { showStudent } from "./student.js";
import { numberText, tr } from "../core/words.js";
import { on } from "../core/work.js";

const STATES = ["right", "partly", "unread", "wrong"];
let chosen = null;

const column = (position) => board.students.map(({ cells }) => cells[position]).filter(Boolean);
const count = (position, state) => column(position).filter((cell) => cell.state === state).length;
const hint = (text) => element("p", { class: "hint" }, text);

export function mark(cell) {
  const { state, wrong_tries: tries } = cell ?? {};
  const words = { right: tr("Right"), wrong: tr("Wrong"), partly: tr("Half a point"), unread: tr("To read") }[state];
  const label = words && (tries ? `${words}. ${tr("Wrong tries: {tries}", { tries })}` : words);
  const attributes = { class: `cell ${state ?? ""}`, title: label, role: label && "img", "aria-label": label };
  return element("i", attributes, state === "wrong" && tries > 0 && tries);
}

/** Until the teacher picks one, the question that most students have wrong. */
function shownQuestion() {
  const picked = board.tasks.findIndex(({ name }) => name === chosen);
  const wrong = board.tasks.map((task, n) => count(n, "wrong") + task.mistakes.length / 10);
  return picked >= 0 ? picked : wrong.indexOf(Math.max(...wrong));
}

function drawQuestions() {
  const [total, shown] = [board.students.length || 1, shownQuestion()];
  const counts = board.tasks.map((_, n) => STATES.map((state) => count(n, state)));
  if (!outdated(byId("questions"), board.sheet, counts, total, shown)) return;
  const buttons = board.tasks.map(({ name, ask }, n) => {
    const parts = STATES.map((state, k) => element("i", { class: state, style: `flex: ${counts[n][k] / total}` }));
    const onclick = () => ((chosen = name), draw());
    const attributes = { id: `question-${n + 1}`, title: ask, "aria-pressed": String(n === shown), onclick };
    return element("button", attributes, element("b", {}, n + 1), element("span", {}, parts));
  });
  redraw(byId("questions"), buttons);
}

function row(student) {
  const { id, here, handed_in, stuck, cells, points } = student;
  const dot = element("i", { class: `dot ${handed_in ? "handed" : here ? "here" : ""}` });
  const name = element("button", { id: `student-${id}`, title: nameOf(student) }, dot, element("span", {}, nameOf(student)));
  return element(
    "tr",
    { class: `${stuck ? "stuck" : ""} ${here ? "" : "away"}`, onclick: () => showStudent(id) },
    element("th", { scope: "row" }, name),
    cells.map((cell) => element("td", {}, mark(cell))),
    element("td", { class: "points" }, numberText(points)),
  );
}

/** As many tables side by side as fit, so that a whole class is on one screen. */
function drawGrid() {
  const [grid, all] = [byId("grid"), students()];
  const em = parseFloat(getComputedStyle(grid).fontSize);
  const room = Math.floor(grid.offsetWidth / (em * (12.5 + 1.4 * board.tasks.length)));
  const tables = Math.max(1, Math.min(room, Math.ceil((all.length * 1.7 * em) / (grid.offsetHeight - 2 * em))));
  const facts = all.map((student) => ({ ...student, stuck: Boolean(student.stuck) }));
  if (!outdated(grid, facts, tables, board.sheet)) return;
  if (!all.length) return redraw(grid, hint(tr("Nobody has joined yet. Show the class the Invite tab.")));
  const each = Math.ceil(all.length / tables);
  const table = (_, n) => {
    const numbers = board.tasks.map(({ ask }, k) => element("th", { scope: "col", title: ask }, k + 1));
    const head = element("tr", {}, element("td"), numbers, element("th", { class: "points" }, tr("Pts")));
    const body = element("tbody", {}, all.slice(n * each, (n + 1) * each).map(row));
    return element("table", {}, element("thead", {}, head), body);
  };
  redraw(grid, Array.from({ length: tables }, table));
}

function drawStuck() {
  const stuck = board.students.filter((student) => student.stuck).sort((a, b) => b.stuck.seconds - a.stuck.seconds);
  byId("stuck-count").textContent = stuck.length || "";
  if (!outdated(byId("stuck"), stuck.map(({ id, name, stuck }) => [id, name, stuck.task, stuck.why]))) return;
  const entries = stuck.map((student) => {
    const { task, why } = student.stuck;
    const attributes = { id: `stuck-${student.id}`, onclick: () => showStudent(student.id) };
    const where = element("b", { class: "number" }, task ?? "!");
    return element("button", attributes, where, element("strong", {}, nameOf(student)), element("small", {}, why));
  });
  redraw(byId("stuck"), entries.length ? entries : hint(tr("Nobody, just now.")));
}

function drawMistakes() {
  const position = shownQuestion();
  const task = board.tasks[position];
  const [right, wrong] = [count(position, "right"), count(position, "wrong")];
  const blank = board.students.length - column(position).length;
  if (!outdated(byId("mistakes"), task, right, wrong, blank)) return;
  if (!task) return redraw(byId("mistakes"), hint(tr("This sheet has no questions.")));
  const most = task.mistakes[0]?.students;
  const entries = task.mistakes.map(({ what, students, examples }) => {
    const words = element("span", {}, what, examples.length > 0 && element("small", {}, examples.join(" · ")));
    const attributes = { class: "mistake", style: `--share: ${(100 * students) / most}%` };
    return element("div", attributes, words, element("b", {}, students));
  });
  const none = task.kind === "text" ? tr("This one is under Written answers.") : tr("No wrong answers so far.");
  redraw(
    byId("mistakes"),
    element("p", { class: "asked" }, element("b", { class: "number" }, position + 1), task.ask),
    hint(tr("Right: {right} · Wrong: {wrong} · No answer: {blank}", { right, wrong, blank })),
    entries.length > 0 && element("small", { class: "caption" }, tr("Students who gave it, at any try")),
    entries.length ? entries : hint(none),
  );
}

function draw() {
  if (!board || view.tab !== "progress") return;
  for (const part of [drawQuestions, drawGrid, drawStuck, drawMistakes]) part();
}

on("board", draw);
new ResizeObserver(() => requestAnimationFrame(draw)).observe(byId("grid-card"));
