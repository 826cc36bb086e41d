// One curve from every student on one plot, without names. The models are run one after another, and a curve that
// is already drawn waits a little, so that the students' sliders come first.

import { ask } from "../core/ask.js";
import { byId, element, redraw } from "../core/dom.js";
import { Overlay } from "./overlay.js";
import { subjectOf, unpacked } from "./preview.js";
import { board, outdated, pause, read, view } from "./state.js";
import { showStudent } from "./student.js";
import { numberText, readNumber, tr } from "../core/words.js";
import { on } from "../core/work.js";

const MOST_NAMES = 12;
const BETWEEN_UPDATES = 50;
const overlay = new Overlay(byId("overlay"), showStudent);
const runs = new Map(); // by student
const wanted = { name: null, until: null };
let lead = { quantities: [], usual: [] };
let plotted = {};
let busy = false;

const source = () => (byId("whose").value === "sheet" ? board.sheet : null);
const choices = () => JSON.stringify([view.tab, source(), wanted]);

function commonest(values) {
  const counts = new Map();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].sort((first, second) => second[1] - first[1])[0]?.[0];
}

/** The names on offer and the time span come from the first model that runs, among those of the commonest kind. */
async function leadOf(models) {
  const key = commonest(models.map(({ name }) => name));
  const alike = models.filter(({ name }) => name === key);
  if (lead.key === key && !outdated(byId("overlay"), key)) return lead;
  const until = commonest(alike.map((model) => model.until).filter(Boolean));
  for (const model of alike) {
    const { result: reading } = await ask("read", subjectOf(model));
    const run = reading && (await ask("curves", { ...subjectOf(model), until })).result;
    if (run) return { ...reading, key, until: run.until };
  }
  return { quantities: [], usual: [] };
}

function drawNames() {
  const { quantities, usual } = lead;
  const offered = quantities.length <= MOST_NAMES ? quantities : quantities.filter(({ name }) => usual.includes(name));
  const named = (name) => offered.find((quantity) => quantity.name === name);
  plotted = { ...(named(wanted.name) ?? named("I") ?? offered[1] ?? offered[0]), until: wanted.until ?? lead.until };
  if (document.activeElement !== byId("until")) byId("until").value = plotted.until ? numberText(plotted.until) : "";
  if (!outdated(byId("curve-names"), offered, plotted.name)) return;
  const buttons = offered.map(({ name, label }) => {
    const onclick = () => ((wanted.name = name), drawNames(), follow());
    return element("button", { id: `curve-${name}`, "aria-pressed": String(name === plotted.name), onclick }, label);
  });
  redraw(byId("curve-names"), buttons);
}

function draw() {
  const { name, label, until } = plotted;
  const current = [...runs].filter(([, run]) => run.name === name && run.until === until);
  const lines = current.filter(([, run]) => run.values).map(([student, run]) => ({ student, values: run.values }));
  const times = current.find(([, run]) => run.values)?.[1].times;
  overlay.show({ lines, times, until, label, timeLabel: lead.time_label, log: byId("log").checked });
  const [drawn, missing] = [lines.length, current.length - lines.length];
  const notes = [
    drawn ? tr("Students' curves: {drawn}. Press one to see whose it is.", { drawn }) : tr("No curves yet."),
    missing > 0 && tr("Left out, with an error or without this curve: {missing}.", { missing }),
  ];
  byId("overlay-note").textContent = notes.filter(Boolean).join(" ");
}

async function runAll(began) {
  const models = (await read("models", { sheet: source() })).result?.models;
  if (!models) return;
  lead = await leadOf(models);
  for (const student of runs.keys()) if (!models.some((model) => model.student === student)) runs.delete(student);
  drawNames();
  const { name, until } = plotted;
  for (const model of name ? models : []) {
    const body = { ...subjectOf(model), until, show: [name] };
    if (choices() !== began) return;
    if (runs.get(model.student)?.asked === JSON.stringify(body)) continue;
    const drawn = runs.get(model.student);
    if (drawn?.name === name && drawn.until === until) await pause(BETWEEN_UPDATES);
    const { result, problems } = await ask("curves", body);
    if (problems?.[0].code === "offline") return;
    const run = result && unpacked(result);
    runs.set(model.student, { asked: JSON.stringify(body), name, until, times: run?.times, values: run?.values.get(name) });
    draw();
  }
  draw();
}

async function follow() {
  if (busy || view.tab !== "together") return;
  const began = choices();
  busy = true;
  await runAll(began).finally(() => (busy = false));
  if (choices() !== began) follow();
}

byId("whose").addEventListener("change", follow);
byId("log").addEventListener("change", draw);
byId("until").addEventListener("change", ({ target }) => {
  const until = readNumber(target.value);
  wanted.until = until > 0 ? until : null;
  follow();
});
on("board", follow);
