// A slider and a box for each number of the file.

import { byId, element, redraw } from "../core/dom.js";
import { numberText, readNumber, tr } from "../core/words.js";
import { announce, model, on, setValues, update, work } from "../core/work.js";

const STEPS = 200;
const rows = new Map();

export const valueOf = ({ key, value, fixed }) =>
  !fixed && Object.hasOwn(work.values, key) ? work.values[key] : value;

// Values are kept in the model's unit of time, and shown in the unit that the file gives them.
const typed = ({ ratio = [1, 1] }, value) => (value * ratio[1]) / ratio[0];
const converted = ({ ratio = [1, 1] }, number) => (number * ratio[0]) / ratio[1];
const nameOf = ({ label, unit }) => (unit ? `${label} (${unit})` : label);

/** Between a slider's position and its value. The range grows to hold a value typed outside it. */
function scaleOf(slider, value) {
  const log = slider.scale === "log" && value * slider.low > 0;
  const outside = value < slider.low || value > slider.high;
  const reach = log && outside ? [value / 3, value * 3] : [value];
  const [low, high] = [Math.min(slider.low, ...reach), Math.max(slider.high, ...reach)];
  if (slider.scale === "whole") return { low, high, steps: high - low, at: (n) => low + n, place: (v) => v - low };
  const share = (v) => (log ? Math.log(v / low) / Math.log(high / low) : (v - low) / (high - low));
  const place = (v) => Math.round(STEPS * share(v));
  const exact = (n) => (log ? low * (high / low) ** (n / STEPS) : low + ((high - low) * n) / STEPS);
  const digits = (high - low) / Math.max(-low, high) < 0.5 ? 6 : 3;
  const rounded = (v) => converted(slider, Number(typed(slider, v).toPrecision(digits)));
  const at = (n) => (n === place(slider.value) ? slider.value : rounded(exact(n)));
  return { low, high, steps: STEPS, at, place };
}

function change(slider, value, kind) {
  const values = { ...work.values, [slider.key]: value };
  if (value === slider.value) delete values[slider.key];
  setValues(values, kind);
}

function makeRow(slider) {
  const id = `slider-${slider.key}`;
  const range = element("input", { id, type: "range", min: 0, disabled: slider.fixed });
  const label = tr("Value of {name}", { name: nameOf(slider) });
  const box = element("input", { id: `value-${slider.key}`, "aria-label": label, disabled: slider.fixed });
  const title = slider.fixed ? tr("The scenario sets this value.") : slider.comment || slider.label;
  const node = element("div", { class: "slider", title }, element("label", { for: id }, nameOf(slider)), range, box);
  let scale = scaleOf(slider, valueOf(slider));
  let shown;
  const show = () => {
    const value = (shown = valueOf(slider));
    if (value !== scale.at(range.valueAsNumber) || !range.max) {
      scale = scaleOf(slider, value);
      Object.assign(range, { max: scale.steps, value: scale.place(value) });
    }
    box.value = numberText(typed(slider, value), box === document.activeElement ? 12 : 5);
    box.removeAttribute("aria-invalid");
    range.setAttribute("aria-valuetext", box.value);
    node.classList.toggle("moved", value !== slider.value);
  };
  // A number of strains reshapes the model, so it waits for the end of the drag.
  range.addEventListener(slider.scale === "whole" ? "change" : "input", () => {
    change(slider, scale.at(range.valueAsNumber), slider.key);
  });
  box.addEventListener("change", () => {
    const value = readNumber(box.value);
    if (Number.isNaN(value)) box.setAttribute("aria-invalid", "true");
    else change(slider, converted(slider, value), "step");
  });
  box.addEventListener("focus", () => (show(), box.select()));
  box.addEventListener("blur", show);
  return { node, follow: () => shown === valueOf(slider) || show() };
}

function showValues() {
  rows.forEach((row) => row.follow());
  byId("reset").disabled = !Object.keys(work.values).length;
}

function draw() {
  byId("sliders").inert = !model.sound;
  if (model.reading && !model.sound) return;
  const { sliders = [], scenarios = [] } = model.reading ?? {};
  rows.clear();
  sliders.forEach((slider) => rows.set(slider.key, makeRow(slider)));
  const none = model.sound && element("p", { class: "hint" }, tr("Write a line such as k = 0.5 to get a slider."));
  const longest = Math.max(0, ...sliders.map((slider) => nameOf(slider).length));
  byId("sliders").style.setProperty("--name", `${Math.min(longest, 22)}ch`);
  redraw(byId("sliders"), rows.size ? [...rows.values()].map((row) => row.node) : none);
  const choices = scenarios.map((name) => element("option", { value: name, selected: name === work.scenario }, name));
  byId("scenario").replaceChildren(element("option", { value: "" }, tr("No scenario")), ...choices);
  byId("scenario").hidden = !scenarios.length;
  showValues();
}

byId("reset").addEventListener("click", () => setValues({}, "step"));
byId("scenario").addEventListener("change", (event) => {
  update({ scenario: event.target.value || null });
  announce("scenario");
});

on("opened read", draw);
on("values", showValues);
