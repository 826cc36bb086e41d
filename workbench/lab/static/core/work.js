// The open piece of work, and the news that the parts of the page listen for.
//
// `text` is the file as last typed and `values` are the sliders moved since. `written` is the two together, as the
// editor shows it. Moving a slider back therefore restores what was typed, such as 1/7.

import { preferences, thisTab } from "./storage.js";

const listeners = {};

/**
 * The news: opened, text, values, scenario, written, read, run, pinned, cases, language, tab, reconnected, saved,
 * unsaved; and in a class, connection, synced and marked.
 */
export function on(news, listener) {
  for (const name of news.split(" ")) (listeners[name] ??= []).push(listener);
}

export function announce(news) {
  listeners[news]?.forEach((listener) => listener());
}

export let work = null;

/** The server's last reading of a sound file; `sound` is whether the present file is that one. */
export const model = { reading: null, sound: false, problems: [] };

let overtaken = false;
let past = [];
let future = [];
let lastChange = { kind: "", at: 0 };

// Release 0.1 stored no version, and kept answers by number. Those are renamed when their sheet is next drawn.
const VERSION = 2;

/** Stored work of any release, with every field that the page needs. */
export function complete(saved) {
  const blank = { values: {}, scenario: null, until: null, span: null, show: null, log: false, pinned: null };
  const rest = { tab: "curves", answers: {}, scan: {}, fit: {}, series: "", reading: {}, sheet: null, used: 0 };
  return { ...blank, ...rest, ...saved, version: VERSION };
}

export function savedWork(key, from = preferences) {
  const saved = from.get(`work:${key}`);
  return saved && complete(saved);
}

/** The most recently opened comes first. */
export function allWork(from = preferences) {
  const keys = from.keys().filter((key) => key.startsWith("work:"));
  const found = keys.map((key) => savedWork(key.slice("work:".length), from)).filter(Boolean);
  return found.sort((first, second) => second.used - first.used);
}

/** Store work that came from elsewhere. If it is the open one, the page catches up when it is next used. */
export function replaceWork(saved) {
  overtaken ||= saved.key === work?.key;
  if (!preferences.set(`work:${saved.key}`, saved)) announce("unsaved");
}

/** A model that is about to be replaced is kept among the student's own. */
export function setAside(saved, name) {
  const key = `copy:${Date.now()}:${allWork().length}`;
  replaceWork({ ...saved, key, name, sheet: null, answers: {}, series: "", used: Date.now() });
}

/** Return to the work saved under `key`, or begin it from `start`. */
export function open(key, start) {
  resume({ ...start, key, written: start.text, original: start.text, ...savedWork(key) });
}

export function resume(saved) {
  work = { ...complete(saved), used: Date.now() };
  overtaken = false;
  past = [];
  future = [];
  Object.assign(model, { reading: null, sound: false, problems: [] });
  save();
  announce("opened");
}

export function save() {
  if (overtaken) return;
  thisTab.set("open", work.key);
  announce(preferences.set(`work:${work.key}`, work) ? "saved" : "unsaved");
}

// A forgotten tab must not save its older copy over work done in another. It catches up when it is next used.
preferences.onChangeElsewhere((key) => (overtaken ||= key === `work:${work?.key}`));
for (const use of ["focus", "pointerdown", "keydown"]) {
  addEventListener(use, () => overtaken && resume(savedWork(work.key) ?? work), { capture: true });
}

export function update(changes) {
  Object.assign(work, changes);
  save();
}

/** What every request about the present model carries. */
export function subject() {
  return { text: work.text, values: work.values, scenario: work.scenario, filesChanged: work.filesChanged };
}

export function setText(text, kind = "typing") {
  remember(kind);
  update({ text, written: text, values: {} });
  announce("text");
}

export function setValues(values, kind = "slider") {
  remember(kind);
  update({ values, ...(Object.keys(values).length ? {} : { written: work.text }) });
  announce("values");
}

const snapshot = () => ({ text: work.text, values: work.values, written: work.written });

/** A run of typing, or one drag of a slider, is undone as a whole. */
function remember(kind) {
  const continues = kind === lastChange.kind && kind !== "step" && Date.now() - lastChange.at < 800;
  if (!continues) past = [...past.slice(-199), snapshot()];
  future = [];
  lastChange = { kind, at: Date.now() };
}

export const canUndo = () => past.length > 0;
export const undo = () => travel(past, future);
export const redo = () => travel(future, past);

function travel(from, to) {
  if (!from.length) return;
  to.push(snapshot());
  lastChange = { kind: "", at: 0 };
  update(from.pop());
  announce("text");
}
