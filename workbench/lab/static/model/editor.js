// A plain text area, made transparent over a coloured copy of its text. Typing, selecting and screen readers are the
// browser's own.

import { byId, element, redraw } from "../core/dom.js";
import { errand, notify, problemBox, sentence } from "../core/feedback.js";
import { tr } from "../core/words.js";
import { canUndo, model, on, redo, setText, undo, work } from "../core/work.js";
import "./completion.js";
import "./hover.js";
import { holds, offsetOf, placeOf } from "./places.js";

const area = byId("editor");
const mirror = byId("mirror");

const TOKENS = new RegExp(
  [
    /(?<string>"[^"]*")/,
    /(?<comment>#.*)/,
    /(?<title>(?<=^\s*title\s*:)(?:[^#]|#\d)+)/,
    /(?<keyword>^\s*(?:title|time unit|start date|infected)\s*:|^\s*(?:observe|fit|index|at|every|scenario)(?=\s+[\p{L}\d(]))/u,
    /(?<label>^\s*[\p{L}_][^\s:#=]*\s*:(?!=))/u,
    /(?<arrow><->|->|=>|→|[@;])/,
    // A word is a keyword or a unit only where a name could not stand.
    /(?<unit>(?:(?:per|por|al) +|(?<=[\d)] +))(?:(?:second|minute|hour|day|week|month|year|segundo|minuto|hora|d[ií]a|semana|a[nñ]o)s?|mes(?:es)?)(?![\p{L}\p{N}_]))/u,
    /(?<word>(?<=[\p{L}\p{N}_)\]] +)(?:if|in|for|and|or|wait|from|until|stages?|after start|while it holds|with values from before)(?![\p{L}\p{N}_]))/u,
    /(?<name>[\p{L}_][\p{L}\p{N}_]*)/u,
    /(?<number>\d{4}-\d\d?-\d\d?|\d+(?:\.\d+)?(?:[eE][-+]?\d+)?)/,
  ]
    .map((part) => part.source)
    .join("|"),
  "gu",
);

function lineCopy(text, problem) {
  const classes = Array(text.length).fill("");
  for (const match of text.matchAll(TOKENS)) {
    const kind = Object.keys(match.groups).find((name) => match.groups[name]);
    if (kind !== "name") classes.fill(kind, match.index, match.index + match[0].length);
  }
  if (problem?.column) {
    const from = Math.min(offsetOf(text, problem.column), text.length - 1);
    for (let at = from; at < Math.min(offsetOf(text, problem.end_column), text.length) || at === from; at++) {
      classes[at] += " marked";
    }
  }
  const line = element("div", { class: `line ${problem?.severity ?? ""}` });
  for (let start = 0, at = 1; at <= text.length; at++) {
    if (classes[at] === classes[start] && at < text.length) continue;
    line.append(element("span", { class: classes[start] }, text.slice(start, at)));
    start = at;
  }
  if (problem?.first) line.append(element("span", { class: "callout" }, sentence(problem.message)));
  return line;
}

let drawn = [];

function drawMirror(problems) {
  const byLine = new Map();
  const firstError = problems.find((problem) => problem.severity === "error" && problem.line);
  for (const problem of problems) {
    if (byLine.get(problem.line)?.severity === "error") continue;
    byLine.set(problem.line, { ...problem, first: problem === firstError });
  }
  const lines = area.value.split("\n");
  const wanted = lines.map((text, index) => JSON.stringify([text, byLine.get(index + 1)]));
  // Only the lines that changed are touched, since a slider rewrites one of them many times a second.
  while (mirror.children.length > lines.length) mirror.lastChild.remove();
  lines.forEach((text, at) => {
    if (wanted[at] === drawn[at]) return;
    const copy = lineCopy(text, byLine.get(at + 1));
    if (mirror.children[at]) mirror.children[at].replaceWith(copy);
    else mirror.append(copy);
  });
  drawn = wanted;
  const callout = mirror.querySelector(".callout");
  if (!callout) return;
  // Beside its line where there is room, so that it hides nothing.
  const end = [...(callout.previousSibling?.getClientRects() ?? [])].at(-1)?.right ?? 0;
  callout.classList.toggle("beside", callout.offsetHeight < 24 && end + 8 < callout.getBoundingClientRect().left);
}

function goTo({ line, column }) {
  const lines = area.value.split("\n");
  const start = lines.slice(0, line - 1).reduce((sum, text) => sum + text.length + 1, 0);
  const offset = start + offsetOf(lines[line - 1] ?? "", column ?? 1);
  area.focus({ preventScroll: true });
  area.setSelectionRange(offset, offset);
  mirror.children[line - 1]?.scrollIntoView({ block: "nearest" });
}

async function mend() {
  const { text, values } = work;
  const result = await errand("mend", { text, values });
  if (result && work.text === text) setText(result.text, "step");
}

async function tidy() {
  const text = area.value;
  const result = await errand("tidy", { text });
  if (result && area.value === text && result.text !== text) setText(result.text, "step");
  if (result?.warnings.length) notify(result.warnings.slice(0, 3));
}

function drawProblems() {
  const boxes = model.problems.map((problem) => {
    const { line } = problem;
    const link =
      line && element("button", { class: "link", onclick: () => goTo(problem) }, tr("Line {line}", { line }));
    return problemBox(problem, link);
  });
  const allWell = model.sound && element("p", { class: "sound" }, model.reading.summary);
  const offer = element("button", { id: "mend", onclick: mend }, tr("Make the suggested changes"));
  const mendable = model.problems.some((problem) => problem.fix?.length);
  const typedOn = document.activeElement === area && mirror.children[placeOf(area.selectionEnd).line - 1];
  const wasInView = typedOn && holds(byId("editor-scroll").getBoundingClientRect(), typedOn.getBoundingClientRect());
  const coveredBefore = byId("problems").offsetHeight;
  redraw(byId("problems"), mendable && offer, boxes.length ? boxes : allWell);
  // The list grows upwards, and must not hide the line that is being typed.
  if (wasInView && byId("problems").offsetHeight > coveredBefore) typedOn.scrollIntoView({ block: "nearest" });
  area.setAttribute(
    "aria-invalid",
    model.problems.some((problem) => problem.severity === "error"),
  );
  drawMirror(model.problems);
}

/** Show text that did not come from the keyboard, with the caret after what changed. */
function showText() {
  const [before, after] = [area.value, work.written];
  if (before !== after) {
    let same = 0;
    while (same < Math.min(before.length, after.length) && before.at(-1 - same) === after.at(-1 - same)) same++;
    area.value = after;
    if (document.activeElement === area) area.setSelectionRange(after.length - same, after.length - same);
  }
  byId("undo").disabled = !canUndo();
  byId("restart").disabled = after === work.original;
}

/** A file opens wide enough for its reactions, and at its first line that is not a comment. */
function frameFile() {
  const lengths = area.value.split("\n").map((text) => text.split("#")[0].trimEnd().length);
  document.body.style.setProperty(
    "--longest-line",
    lengths.reduce((a, b) => Math.max(a, b)),
  );
  const first = lengths.findIndex(Boolean);
  byId("editor-scroll").scrollTop = first > 0 ? mirror.children[first].offsetTop - mirror.offsetTop - 2 : 0;
}

area.addEventListener("input", () => setText(area.value));
area.addEventListener("keydown", (event) => {
  const key = event.key.toLowerCase();
  if (!(event.ctrlKey || event.metaKey) || event.altKey || !["z", "y"].includes(key)) return;
  event.preventDefault(); // the browser's own history knows nothing of the sliders
  (key === "y" || event.shiftKey ? redo : undo)();
});
byId("tidy").addEventListener("click", tidy);
byId("undo").addEventListener("click", undo);
byId("restart").addEventListener("click", () => setText(work.original, "step"));

on("opened text", () => {
  showText();
  drawMirror([]);
});
on("values written", () => {
  showText();
  drawMirror(model.problems);
});
on("opened read", drawProblems);
on("opened", () => queueMicrotask(frameFile));
