// The live curves, their legend, and the pinned run.

import { Channel } from "../core/ask.js";
import { followRun, spreadOf } from "./chance.js";
import { Chart, swatch } from "./chart.js";
import { alignCounts, lastReport } from "./counts.js";
import { dateText, readDate } from "./dates.js";
import { byId, element, redraw, settings } from "../core/dom.js";
import { problemBoxes } from "../core/feedback.js";
import { substance } from "../model/language.js";
import { curvesIn } from "./packed.js";
import { valueOf } from "../model/sliders.js";
import { numberText, readNumber, tr } from "../core/words.js";
import { announce, model, on, setText, subject, update, work } from "../core/work.js";

const DASHES = [null, "9 4", "2 4", "10 4 2 4"];
const FEW = 12;
const panels = [0, 1].map(() => {
  const [legend, chart] = [element("div", { class: "legend" }), new Chart()];
  return { legend, chart, node: element("div", { class: "panel", hidden: true }, legend, chart.node) };
});
byId("amounts").append(...panels.map((panel) => panel.node));

let run = null;
let earlier = null;
let slowTimer;

const live = new Channel("curves", answered, ({ written }, { text, values }) => {
  if (written === undefined || text !== work.text || values !== work.values) return;
  const reshaped = model.reading.sliders.some(
    (slider) => slider.scale === "whole" && Object.hasOwn(values, slider.key),
  );
  if (reshaped) return setText(written, "reshape");
  update({ written });
  announce("written");
});

const pinned = new Channel("curves", ({ result }) => {
  earlier = result && unpacked(result);
  draw();
});

/** The table holds the times and then each column, end to end. */
function unpacked({ table, columns, ...rest }) {
  const [times, ...curves] = curvesIn(table, columns.length + 1);
  return { ...rest, times, values: new Map(columns.map((name, n) => [name, curves[n]])) };
}

function answered({ result, problems }, body, newest) {
  if (newest) byId("charts").classList.remove("waiting");
  if (newest) slowTimer = clearTimeout(slowTimer);
  redraw(byId("curves-problems"), problemBoxes(problems ?? result.warnings));
  byId("charts").classList.toggle("failed", !result);
  announce("run");
  if (newest) followRun({ until: result?.until ?? body.until, show: body.show });
  if (!result) return;
  run = unpacked(result);
  if (body.until === null && work.span === null && body.text === work.text) update({ span: result.until });
  if (work.pinned && (earlier?.until !== run.until || earlier.asked.join() !== run.asked.join())) {
    pinned.send({ ...work.pinned.subject, until: run.until, show: run.asked });
  }
  draw();
}

export const timeSpan = () => work.until ?? lastReport() ?? work.span;

export function shownNames() {
  const { quantities, usual } = model.reading;
  const known = work.show?.filter((name) => quantities.some((quantity) => quantity.name === name));
  return known?.length ? known : usual;
}

function request() {
  if (!model.sound) return;
  slowTimer ??= setTimeout(() => byId("charts").classList.add("waiting"), 500);
  live.send({ ...subject(), until: timeSpan(), show: shownNames() });
}

function toggle(name) {
  const shown = shownNames();
  const show = shown.includes(name) ? shown.filter((other) => other !== name) : [...shown, name];
  if (!show.length) return;
  update({ show });
  drawLegends();
  request();
}

/** Colours stay with their names in a small model, and go to what is shown in a large one. */
function styled() {
  const [{ quantities }, shown] = [model.reading, shownNames()];
  const listed = quantities.length <= FEW ? quantities : shown.map((name) => quantities.find((q) => q.name === name));
  const { length } = settings.colours;
  return listed.map((quantity, n) => {
    return {
      ...quantity,
      colour: settings.colours[n % length],
      dashes: DASHES[Math.floor(n / length) % DASHES.length],
    };
  });
}

/** People and mosquitoes get a panel each, while both are shown. */
function layout() {
  const [all, shown] = [styled(), shownNames()];
  const split = [0, 1].every((panel) => all.some((curve) => curve.panel === panel && shown.includes(curve.name)));
  return split ? [0, 1].map((panel) => all.filter((curve) => curve.panel === panel)) : [all];
}

function drawLegends() {
  const [groups, shown] = [model.reading ? layout() : [], model.reading ? shownNames() : []];
  const focused = document.activeElement.closest(".legend") && document.activeElement.id;
  panels.forEach(({ node, legend }, position) => {
    node.hidden = !groups[position];
    const chips = (groups[position] ?? []).map((curve) => {
      const attributes = { id: `curve-${curve.name}`, "aria-pressed": String(shown.includes(curve.name)) };
      return element("button", { ...attributes, onclick: () => toggle(curve.name) }, swatch(curve), curve.label);
    });
    redraw(
      legend,
      element("span", {}, tr("Amount")),
      chips,
      position === 0 && model.reading?.quantities.length > FEW && adder(shown),
    );
  });
  if (focused) byId(focused)?.focus();
}

function adder(shown) {
  const rest = model.reading.quantities.filter(({ name }) => !shown.includes(name));
  const options = rest.map(({ name, label }) => element("option", { value: name }, label));
  const attributes = {
    id: "add-curve",
    "aria-label": tr("Add a curve"),
    onchange: (event) => toggle(event.target.value),
  };
  return element("select", attributes, element("option", {}, tr("Add a curve")), options);
}

function draw() {
  if (!run || !model.reading) return;
  const before = work.pinned && earlier?.until === run.until ? earlier : null;
  const groups = layout().map((group) => group.filter(({ name }) => run.values.has(name)));
  groups.forEach((group, position) => {
    const curves = group.map((curve) => ({
      ...curve,
      values: run.values.get(curve.name),
      earlier: before?.values.get(curve.name),
      spread: spreadOf(curve.name, run.until),
    }));
    const timeLabel = position === groups.length - 1 || lastReport() ? model.reading.time_label : "";
    const { calendar } = model.reading;
    panels[position].chart.show({ times: run.times, until: run.until, curves, timeLabel, calendar, log: work.log });
  });
  alignCounts(run.until);
  const date = model.reading.calendar?.days >= 1 && dateText(model.reading.calendar, run.until);
  const isExact = date && Math.abs(readDate(model.reading.calendar, date) / run.until - 1) < 1e-9;
  byId("until").inputMode = date ? "text" : "decimal";
  if (document.activeElement !== byId("until")) byId("until").value = isExact ? date : numberText(run.until);
  drawPinned();
}

function drawPinned() {
  byId("pinned").hidden = !work.pinned;
  if (!work.pinned || !model.reading) return;
  const { numbers, subject: then } = work.pinned;
  const differing = model.reading.sliders.filter(
    (slider) => Object.hasOwn(numbers, slider.key) && numbers[slider.key] !== valueOf(slider),
  );
  const facts = differing.map(({ key, label }) => `${label} = ${numberText(numbers[key], 5)}`);
  if (then.scenario !== work.scenario) facts.unshift(then.scenario ?? tr("No scenario"));
  const unedited = substance(then.text) === substance(work.text);
  const same = unedited ? tr("now move a slider, or edit the file") : tr("an earlier version of the file");
  const words = element("span", {}, element("b", {}, tr("Pinned run"), ": "), facts.join(", ") || same);
  const unpin = element("button", { id: "unpin", class: "quiet", onclick: () => pin(null) }, tr("Remove"));
  redraw(byId("pinned"), element("i"), words, unpin);
}

function pin(what) {
  update({ pinned: what });
  pinned.cancel();
  earlier = null;
  drawPinned();
  announce("pinned");
  request();
  if (!what) byId("pin").focus();
}

byId("pin").addEventListener("click", () => {
  const numbers = Object.fromEntries(model.reading.sliders.map((slider) => [slider.key, valueOf(slider)]));
  pin({ subject: subject(), numbers });
});
byId("log").addEventListener("change", (event) => {
  update({ log: event.target.checked });
  draw();
});
byId("until").addEventListener("change", ({ target }) => {
  const until = readDate(model.reading?.calendar, target.value) ?? readNumber(target.value);
  target.setAttribute("aria-invalid", !(until > 0));
  if (until > 0) update({ until });
  if (until > 0) request();
});
byId("auto").addEventListener("click", () => {
  update({ until: null, span: null });
  byId("until").removeAttribute("aria-invalid");
  request();
});

on("opened", () => {
  [live, pinned].forEach((channel) => channel.cancel());
  run = earlier = null;
  byId("log").checked = work.log;
  byId("curves-problems").replaceChildren();
  drawPinned();
});
// The time axis holds still under the sliders and beside a pinned run, and is found afresh for an edited file.
on("text scenario", () => work.pinned || update({ span: null }));
on("opened read", () => {
  byId("pin").disabled = !model.sound;
  drawLegends();
});
on("read values counts", request);
on("spread", draw);
