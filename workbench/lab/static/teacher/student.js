// One student: their answers, their models and curves, and their place in the class.

import { byId, element, redraw } from "../core/dom.js";
import { sentence } from "../core/feedback.js";
import { isBeingCommented, markControls } from "./marking.js";
import { Preview } from "./preview.js";
import { mark } from "./progress.js";
import { offerToSend } from "./send.js";
import { act, board, nameOf, outdated, read, studentWith } from "./state.js";
import { clockTime, numberText, tr } from "../core/words.js";
import { on } from "../core/work.js";

const dialog = byId("student");
const preview = new Preview(byId("student-preview"));
let id = null;
let visit = 0;
let turn = 0;
let model = null;
let chosenModel = null;

const tell = (...content) => redraw(byId("student-news"), content);
const complain = ([{ message, remedy }]) => tell(`${sentence(message)}. ${remedy}`);

export function showStudent(number) {
  [id, chosenModel, model, visit] = [number, null, null, visit + 1];
  for (const part of ["answers", "models", "text", "news", "facts"]) byId(`student-${part}`).replaceChildren();
  preview.clear();
  byId("student-name").textContent = nameOf(studentWith(id));
  dialog.showModal();
  load();
}

function answerRow(task, position, answer) {
  const earlier = answer?.tries.slice(0, answer.status === "wrong" ? -1 : undefined) ?? [];
  const unit = task.unit && !answer?.shown.endsWith(task.unit) ? ` ${task.unit}` : "";
  const controls = answer && markControls(`mark-${position + 1}`, id, task.name, answer, complain);
  const byHand = task.kind === "text" || answer?.mark !== null || answer.comment;
  return element(
    "article",
    {},
    element("b", { class: "number" }, position + 1),
    element("p", { class: "hint" }, task.ask),
    answer && element("p", { class: "given" }, mark(answer), element("span", {}, answer.shown + unit)),
    earlier.length > 0 && element("small", {}, tr("Tried before: {answers}", { answers: earlier.join(" · ") })),
    controls && (byHand ? controls : element("details", {}, element("summary", {}, tr("Mark it yourself")), controls)),
  );
}

function drawModel(models) {
  model = models.find(({ key }) => key === chosenModel) ?? models[0];
  byId("share").disabled = !model;
  if (outdated(byId("student-models"), visit, model?.key, models.map(({ key }) => key))) {
    const title = ({ text, name }) => text.match(/^\s*title\s*:([^#\n]+)/m)?.[1] ?? name;
    const options = models.map((one) => element("option", { value: one.key, selected: one === model }, title(one)));
    redraw(byId("student-models"), options.length ? options : element("option", {}, tr("No model yet")));
  }
  if (!model || !outdated(byId("student-text"), visit, model)) return;
  byId("student-text").textContent = model.written;
  preview.show(model);
}

async function load() {
  if (!dialog.open) return;
  const mine = ++turn;
  const { result } = await read("student", { student: id });
  const student = studentWith(id);
  if (!student) return dialog.close();
  if (mine !== turn || !result) return;
  byId("student-name").textContent = nameOf(student);
  const facts = [
    tr("{points} of {total} points", { points: numberText(student.points), total: board.tasks.length }),
    tr("Sheet number {seed}", { seed: result.seed }),
    student.handed_in && tr("Handed in: {time}", { time: clockTime(student.handed_in) }),
  ];
  byId("student-facts").textContent = facts.filter(Boolean).join(" · ");
  const [list, answers] = [byId("student-answers"), new Map(Object.entries(result.answers))];
  if (!isBeingCommented(list) && outdated(list, visit, result.answers)) {
    const first = !list.firstChild;
    redraw(list, board.tasks.map((task, n) => answerRow(task, n, answers.get(task.name))));
    if (first) list.children[(student.stuck?.task ?? 1) - 1]?.scrollIntoView({ block: "center" });
  }
  drawModel(result.models);
}

const about = () => ({ name: nameOf(studentWith(id)) });

byId("student-models").addEventListener("change", ({ target }) => ((chosenModel = target.value), load()));
byId("share").addEventListener("click", () => (dialog.close(), offerToSend(model.written)));
byId("reset-code").addEventListener("click", async () => {
  if (!confirm(tr("{name} gets a new code, and the old one stops working. Their work is kept. Go on?", about()))) return;
  const result = await act("reset_code", { student: id }, complain);
  if (result) tell(element("code", {}, result.code));
});
byId("rename").addEventListener("click", () => {
  const name = prompt(tr("The student's name"), studentWith(id).name);
  if (name) act("rename", { student: id, name }, complain);
});
byId("erase").addEventListener("click", () => {
  const warning = tr("This erases {name}, with every answer, mark and model. It cannot be undone. Go on?", about());
  if (confirm(warning)) act("erase", { student: id }, complain);
});
on("board", load);
