// Answers in words, one question at a time.

import { byId, element, redraw } from "../core/dom.js";
import { isBeingCommented, markControls } from "./marking.js";
import { board, nameOf, outdated, read, students, view } from "./state.js";
import { tr } from "../core/words.js";
import { on } from "../core/work.js";

const cards = new Map();
const heading = element("div", { class: "heading" });
let chosen = null;
let answers = {};
let turn = 0;

function card(student, task, answer) {
  const id = `written-${task}-${student.id}`;
  if (!cards.has(id)) cards.set(id, element("article", { class: "card" }));
  const node = cards.get(id);
  node.dataset.state = answer.state;
  if (isBeingCommented(node) || !outdated(node, answer, student.name, board.sheet)) return node;
  const controls = markControls(id, student.id, task, answer);
  redraw(node, element("h3", {}, nameOf(student)), element("p", {}, answer.typed), controls);
  return node;
}

function drawQuestions(tasks, shown) {
  const unread = tasks.map(({ name }) => answers[name]?.filter(({ state }) => state === "unread").length);
  if (!outdated(byId("written-questions"), tasks, shown, unread)) return;
  const buttons = tasks.map((task, n) => {
    const onclick = () => ((chosen = task.name), draw());
    return element(
      "button",
      { id: `read-${task.name}`, "aria-pressed": String(task === shown), onclick },
      element("b", { class: "number" }, board.tasks.indexOf(task) + 1),
      element("span", {}, task.ask),
      element("b", { class: "count", title: tr("To read") }, unread[n] || ""),
    );
  });
  redraw(byId("written-questions"), buttons);
}

function draw() {
  const tasks = board.tasks.filter(({ kind }) => kind === "text");
  const task = tasks.find(({ name }) => name === chosen) ?? tasks[0];
  drawQuestions(tasks, task);
  const hint = (text) => element("p", { class: "hint heading" }, text);
  if (!task) return redraw(byId("written-answers"), hint(tr("This sheet has no questions in words.")));
  if (outdated(heading, task)) {
    const key = task.key && element("details", {}, element("summary", {}, tr("Show the key")), task.key);
    redraw(heading, element("h2", {}, task.ask), key);
  }
  const given = students().flatMap((student) => {
    const answer = answers[task.name]?.find((one) => one.student === student.id);
    return answer ? [card(student, task.name, answer)] : [];
  });
  const container = byId("written-answers");
  if (!isBeingCommented(container)) redraw(container, heading, given.length ? given : hint(tr("No answers yet.")));
}

on("board", async () => {
  if (view.tab !== "written") return;
  const mine = ++turn;
  const { result } = await read("written");
  if (mine !== turn || !result) return;
  answers = result;
  draw();
});
