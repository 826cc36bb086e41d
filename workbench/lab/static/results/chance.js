// Stochastic runs behind the live curves, and how often the outbreak dies out.

import { Channel } from "../core/ask.js";
import { byId, debounced, element, redraw } from "../core/dom.js";
import { problemBoxes } from "../core/feedback.js";
import { curvesIn } from "./packed.js";
import { numberText, tr } from "../core/words.js";
import { announce, model, on, subject, update, work } from "../core/work.js";

const USUAL_RUNS = 200;
const newSeed = () => Math.floor(Math.random() * 1e6);
let view = null;
let found = null;
let problems = [];
let asked = null;

const channel = new Channel(
  "chance",
  (answer, _, newest) => {
    found = answer.result && unpacked(answer.result);
    problems = answer.problems ?? found.warnings;
    if (newest && asked) setBusy(false); // or a slider has moved since
    if (answer.problems) asked = null;
    draw();
  },
  ({ progress }) => progress && Object.assign(byId("chance-progress"), { max: progress.total, value: progress.done }),
);

function unpacked({ table, columns, lines, has_band, ...rest }) {
  const [times, ...all] = curvesIn(table, 1 + columns.length * lines);
  const spreads = columns.map((name, n) => {
    const own = all.slice(n * lines, (n + 1) * lines);
    return [name, { times, band: has_band && own.splice(0, 2), runs: own }];
  });
  return { ...rest, spreads: new Map(spreads) };
}

/** The runs of one curve, as a chart takes them, if they are of this span of time. */
export const spreadOf = (name, until) => (found?.until === until ? found.spreads.get(name) : undefined);

/** Follow a deterministic run: `{until, show}` are what it was drawn with. */
export function followRun(drawn) {
  view = drawn;
  requestSoon();
}

function setBusy(busy) {
  byId("curves").classList.toggle("drawing-lots", busy);
  byId("chance-progress").removeAttribute("value");
}

function request() {
  if (!work.chance || !view || !model.sound) return;
  const body = { ...subject(), ...view, ...work.chance };
  const wanted = JSON.stringify([body, document.documentElement.lang]);
  if (wanted === asked) return;
  asked = wanted;
  setBusy(true);
  channel.send(body);
}

const requestSoon = debounced(request, 150);

function dyingOut({ runs, extinction }) {
  if (!extinction) return [element("span", { class: "hint" }, tr("This model has no infection that could die out."))];
  const { early, threshold, infected, undecided } = extinction;
  const title = tr("Nobody is left in {infected}, after {threshold} new infections or fewer.", { infected, threshold });
  const percent = (share) => numberText(100 * share, 3);
  const open = undecided > 0 && tr("Still undecided: {undecided}. Simulate for longer.", { undecided });
  if (runs === 1) {
    return [element("b", { title }, open || (early.runs ? tr("This run died out early.") : tr("This run took off.")))];
  }
  const details = { died: early.runs, runs, lower: percent(early.lower), upper: percent(early.upper) };
  return [
    element("span", { title }, tr("Died out early"), ": ", element("output", {}, `${percent(early.probability)}%`)),
    element("span", { class: "hint" }, tr("{died} of {runs}; 95% limits {lower} to {upper}%", details)),
    open && element("span", { class: "caution" }, open),
  ];
}

function draw() {
  byId("with-chance").checked = Boolean(work.chance);
  byId("chance").hidden = !work.chance;
  if (work.chance) byId("chance-runs").value = work.chance.runs;
  const key = found && [
    element("i", { class: "thick" }),
    tr("without chance"),
    element("i", { class: "thin" }),
    found.runs > 1 ? tr("single runs") : tr("one run"),
    [...found.spreads.values()][0].band && [element("i", { class: "band" }), tr("95% of the runs")],
  ];
  redraw(byId("chance-result"), found ? dyingOut(found) : []);
  redraw(byId("chance-key"), found ? key.flat() : []);
  redraw(byId("chance-problems"), problemBoxes(problems));
  announce("spread");
}

function forget() {
  channel.cancel();
  [found, problems, asked] = [null, [], null];
  setBusy(false);
  draw();
}

function choose(chance) {
  update({ chance });
  if (!chance) return forget();
  draw();
  request();
}

byId("with-chance").addEventListener("change", ({ target }) => {
  choose(target.checked ? { runs: USUAL_RUNS, seed: newSeed() } : null);
});
byId("chance-runs").addEventListener("change", ({ target }) => choose({ ...work.chance, runs: Number(target.value) }));
byId("chance-again").addEventListener("click", () => choose({ ...work.chance, seed: newSeed() }));

on("opened", () => {
  view = null;
  forget();
});
on("text scenario values", () => {
  asked = null;
  if (work.chance) setBusy(true);
});
on("language", draw);
