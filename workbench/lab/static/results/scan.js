// The Scans tab: what changes when a parameter does.

import { readDate } from "./dates.js";
import { byId, field, redraw } from "../core/dom.js";
import { Outcome } from "./outcome.js";
import { valueOf } from "../model/sliders.js";
import { numberText, readNumber, tr } from "../core/words.js";
import { model, on, save, subject, work } from "../core/work.js";

const outcome = new Outcome("scan");
const parameters = () => model.reading.sliders.filter((slider) => slider.scale !== "whole");

function make(name, label, options = {}) {
  return field(work.scan, name, label, { prefix: "scan", changed, ...options });
}

function changed(name) {
  if (["first", "second"].includes(name)) work.scan[`${name}From`] = work.scan[`${name}To`] = "";
  if (["kind", "first", "second"].includes(name)) draw();
  save();
}

function rangeFields(name, label, optional) {
  const offered = parameters().filter(({ key }) => !optional || key !== work.scan.first);
  const choices = [...(optional ? [["", tr("None")]] : []), ...offered.map(({ key, label }) => [key, label])];
  const before = work.scan[name];
  const menu = make(name, label, { choices });
  const slider = offered.find(({ key }) => key === work.scan[name]);
  if (!slider) return [menu];
  const value = valueOf(slider);
  const ends = value ? [value / 2, value * 2].sort((a, b) => a - b) : [0, slider.high];
  if (slider.fraction) ends[1] = Math.min(ends[1], 1);
  const boxes = Object.entries({ From: tr("From"), To: tr("To") }).map(([end, words], n) => {
    if (before !== slider.key || !work.scan[name + end]) work.scan[name + end] = numberText(ends[n], 3);
    return make(name + end, words, { size: 7 });
  });
  return [menu, ...boxes];
}

function kindFields() {
  const all = model.reading.quantities.map(({ name, label }) => [name, label]);
  const species = [["", tr("Automatic")], ...all.slice(0, model.reading.species)];
  const shown = () => make("show", tr("Of"), { choices: [["", tr("The infectious")], ...all] });
  const measures = [
    ["peak", tr("Peak")],
    ["peak_time", tr("Time of the peak")],
    ["final_size", tr("Final size")],
    ["final_value", tr("Final value")],
    ["r0", "R0"],
  ];
  const measure = () => make("measure", tr("Measure"), { choices: [["", tr("Everything")], ...measures] });
  const first = () => rangeFields("first", tr("Parameter"));
  const until = () => make("until", tr("End time"), { flag: "--until", size: 9, placeholder: tr("Automatic") });
  switch (work.scan.kind) {
    case "scan":
      return [first(), rangeFields("second", tr("Second parameter"), true), measure(), shown(), until()].flat();
    case "bifurcation":
      return [...first(), shown()];
    case "sensitivity":
      return [measure(), shown(), until()];
    default:
      return [make("x", tr("Across"), { choices: species }), make("y", tr("Up"), { choices: species }), until()];
  }
}

function draw() {
  if (!model.reading) return redraw(byId("scan-fields"));
  const choices = [
    ["scan", tr("Try a range of values")],
    ["bifurcation", tr("Equilibria along a parameter")],
    ["sensitivity", tr("Which parameters matter most")],
    ["phase", tr("Phase plane")],
  ];
  redraw(byId("scan-fields"), make("kind", tr("Question"), { choices }), kindFields());
}

byId("scan-form").addEventListener("submit", (event) => {
  event.preventDefault();
  const chosen = work.scan;
  const names = { scan: ["first", "second"], bifurcation: ["first"] }[chosen.kind] ?? [];
  const ranges = names
    .filter((name) => chosen[name])
    .map((name) => ({
      key: chosen[name],
      from: readNumber(chosen[`${name}From`]),
      to: readNumber(chosen[`${name}To`]),
    }));
  if (!ranges.every(({ from, to }) => from < to)) {
    return outcome.refuse(tr("a range needs two numbers, the smaller first"), tr("For example, from 0.1 to 0.5."));
  }
  const { kind, measure, show, x, y } = chosen;
  const readEnd = (typed) => readDate(model.reading.calendar, typed) ?? readNumber(typed);
  const until = kind !== "bifurcation" && chosen.until.trim() ? readEnd(chosen.until) : null;
  if (until !== null && !(until > 0)) {
    return outcome.refuse(tr("the end time must be a number above 0"), tr("Leave it empty to have it chosen for you."));
  }
  outcome.run({ ...subject(), kind, ranges, measure, show, x, y, until });
});

on("opened read", draw);
