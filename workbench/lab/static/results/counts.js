// Fitting by hand: the case counts on the live curves, what the model expects, and the log-likelihood.

import { Channel } from "../core/ask.js";
import { casesKey, chosenCases } from "./cases.js";
import { Chart, swatch } from "./chart.js";
import { byId, element, field, redraw, settings } from "../core/dom.js";
import { problemBoxes } from "../core/feedback.js";
import { fittedLikelihood, noises } from "./fit.js";
import { substance } from "../model/language.js";
import { numberText, tr } from "../core/words.js";
import { announce, model, on, setText, setValues, subject, update, work } from "../core/work.js";

const chart = new Chart();
byId("counts-panel").append(chart.node);

let read = null; // the file as the server read it; only its `reports` go with a slider's move
let asked = null;
let present = null;
let earlier = null;
let problems = [];
let until = null;
let log = false;

const isOn = () => work.counts ?? Boolean(work.series);
const noise = () => work.fit.noise || "poisson";

/** The time of the last report, while the counts are drawn. */
export const lastReport = () => (read && Math.max(...read.reports.ends)) || null;

/** Keep the time axis and the scale of the curves. */
export function alignCounts(end) {
  const changed = end !== until || log !== work.log;
  [until, log] = [end, work.log];
  if (changed) drawChart();
}

const reading = new Channel("counts", (answer, _, newest) => {
  if (!newest) return;
  [read, problems] = [answer.result, answer.problems ?? []];
  if (!read) asked = null;
  draw();
  score();
  scorePinned();
  announce("counts");
});

const scoring = new Channel("likelihood", ({ result, problems: failed }, body, newest) => {
  if (body.reports !== read?.reports) return;
  if (newest && model.sound) setStale(false);
  [present, problems] = [result, failed ?? []];
  if (result) keepBest(result, body);
  drawScore();
  drawChart();
});

const pinned = new Channel("likelihood", ({ result }, body) => {
  earlier = body.reports === read?.reports ? result : null;
  drawScore();
  drawChart();
});

/** A score that is not of the present values fades, unless the next one comes at once. */
const setStale = (stale) => byId("curves").classList.toggle("scoring", stale);

function score() {
  if (!read) return;
  setStale(true);
  if (model.sound) scoring.send({ ...subject(), reports: read.reports, noise: noise() });
}

function scorePinned() {
  earlier = null;
  pinned.cancel();
  if (read && work.pinned) pinned.send({ ...work.pinned.subject, reports: read.reports, noise: noise() });
}

/** The file is sent again only when something changes how it is read. */
function refresh() {
  const cases = isOn() && model.reading && chosenCases();
  const { observed, timing } = model.reading ?? {};
  const wanted = cases ? JSON.stringify([casesKey(), observed, timing, noise()]) : null;
  if (wanted && wanted === asked) return score();
  if (wanted && !model.sound) return;
  const had = read;
  [reading, scoring, pinned].forEach((channel) => channel.cancel());
  [read, present, earlier, problems, asked] = [null, null, null, [], null];
  setStale(false);
  if (cases && work.tab === "curves") {
    asked = wanted;
    reading.send({ ...subject(), cases, noise: noise() });
  } else if (had && model.reading) announce("counts");
  draw();
}

// The best is kept for each noise, since their log-likelihoods are not on one scale.
const best = () => (work.best?.[noise()]?.digest === read.digest ? work.best[noise()] : null);

function keepBest({ log_likelihood: value, is_ceiling, written }, { text, values, scenario }) {
  if (is_ceiling || value === null || value <= (best()?.value ?? -Infinity)) return;
  update({ best: { ...work.best, [noise()]: { digest: read.digest, value, text, values, scenario, written } } });
}

function returnToBest() {
  const { text, values, scenario, written } = best();
  if (substance(text) === substance(work.text)) setValues(values, "step");
  else setText(written, "step");
  if (scenario === work.scenario) return;
  update({ scenario });
  announce("scenario");
}

function text(value) {
  return (value !== null && Math.abs(value) < 1e6 ? value.toFixed(1) : numberText(value, 4)).replace(/^-/, "−");
}

function drawScore() {
  redraw(byId("counts-problems"), problemBoxes([...problems, ...(read?.warnings ?? [])]));
  const scored = ({ log_likelihood, is_ceiling }) => (is_ceiling ? "< " : "") + text(log_likelihood);
  byId("log-likelihood").textContent = present ? scored(present) : problems.length ? "–" : "…";
  const [record, fitted] = [read && best(), fittedLikelihood(noise())];
  const facts = [
    work.pinned && earlier && `${tr("pinned")}: ${scored(earlier)}`,
    fitted !== null && tr("the fit: {value}", { value: text(fitted) }),
    ...Object.entries(present?.dispersion ?? {}).map(([name, value]) => `${name} = ${numberText(value, 3)}`),
    present?.is_ceiling && tr("the model expects no cases where some were reported"),
  ];
  byId("counts-facts").textContent = facts.filter(Boolean).join(" · ");
  const isBest = Boolean(record && present && !present.is_ceiling && present.log_likelihood >= record.value - 1e-6);
  byId("best").hidden = !record;
  byId("best").disabled = isBest;
  const back = record && tr("Back to your best: {value}", { value: text(record.value) });
  byId("best").textContent = isBest ? tr("Your best so far") : back;
}

const colourOf = (column) => settings.colours[(column + 1) % settings.colours.length];

function drawChart() {
  if (!read || !until) return;
  const { observed, ends, columns, counts } = read.reports;
  const times = [...new Set(ends)].filter((time) => time <= until * (1 + 1e-9)).sort((a, b) => a - b);
  const places = new Map(times.map((time, n) => [time, n]));
  const placed = (numbers, column) => {
    const values = times.map(() => null);
    ends.forEach((end, row) => {
      if (places.has(end) && (column ?? columns[row]) === columns[row]) values[places.get(end)] = numbers[row];
    });
    return values;
  };
  const curves = observed.flatMap((name, column) => {
    const [dots, line] = styles(name, column);
    const before = work.pinned && earlier ? placed(earlier.expected, column) : undefined;
    const expected = present && { ...line, values: placed(present.expected, column), earlier: before };
    return [{ ...dots, values: placed(counts, column) }, expected].filter(Boolean);
  });
  chart.show({ times, until, curves, dates: placed(read.labels), log: work.log, timeLabel: "" });
}

function styles(name, column) {
  const alone = read.reports.observed.length === 1;
  const named = (words) => (alone ? words : `${name}: ${words}`);
  return [
    { label: named(tr("reported")), colour: alone ? "#1c2530" : colourOf(column), dots: true },
    { label: named(tr("expected")), colour: colourOf(column) },
  ];
}

function draw() {
  byId("with-counts").checked = isOn();
  byId("counts").hidden = !isOn();
  byId("no-counts").hidden = Boolean(work.series && chosenCases());
  byId("counts-score").hidden = !byId("no-counts").hidden;
  byId("counts-panel").hidden = !read;
  byId("charts").classList.toggle("with-counts", Boolean(read));
  const choice = { prefix: "live", choices: noises(), changed: () => (update({}), announce("noise")) };
  const keys = (read?.reports.observed.flatMap(styles) ?? []).map((key) => element("small", {}, swatch(key), key.label));
  const heading = element("span", { title: read?.clock }, tr("Cases per report"));
  redraw(byId("counts-panel").firstChild, heading, keys);
  redraw(byId("counts-noise"), field(work.fit, "noise", tr("Noise"), choice));
  drawScore();
  drawChart();
}

byId("with-counts").addEventListener("change", ({ target }) => {
  update({ counts: target.checked });
  refresh();
});
byId("choose-counts").addEventListener("click", () => {
  byId("tab-fit").click();
  byId("series").focus();
});
byId("best").addEventListener("click", returnToBest);

on("opened read cases recalled noise tab", refresh);
on("values", score);
on("text scenario", () => setStale(Boolean(read)));
on("pinned", scorePinned);
on("pinned tab", draw);
