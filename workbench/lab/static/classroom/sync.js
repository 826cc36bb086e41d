// Keeping a student's models on the class's server. The browser's copy is what the page works on, so a lost
// connection stops nothing: whatever differs from what the server last confirmed is sent when it answers again.

import { ask } from "../core/ask.js";
import { settings } from "../core/dom.js";
import { notify } from "../core/feedback.js";
import { large, preferences, shelf } from "../core/storage.js";
import { tr } from "../core/words.js";
import { announce, model, on, replaceWork, setAside, work } from "../core/work.js";

const EVERY = 3000;
const PATIENCE = 30000;

/** The last reply, or why there was none. */
export const server = { reply: null, problems: null };

let running = null;

/** Enough to tell that something has changed. */
function checksum(value) {
  const text = JSON.stringify(value);
  let sum = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) sum = Math.imul(sum ^ text.charCodeAt(at), 0x01000193);
  return `${text.length}:${sum}`;
}

const confirmed = (key, from = preferences) => from.get(`confirmed:${key}`);
const confirm = (saved, revision) => {
  preferences.set(`confirmed:${saved.key}`, { revision, whole: checksum(saved), model: checksum(saved.written) });
};
const stored = (from = preferences) => {
  return from.keys().flatMap((key) => (key.startsWith("work:") && from.get(key)) || []);
};
export const unsent = (from = preferences) => {
  return stored(from).filter((saved) => confirmed(saved.key, from)?.whole !== checksum(saved));
};

export function sync(options) {
  running ??= exchange(options).finally(() => (running = null));
  return running;
}

async function exchange({ keepalive } = {}) {
  if (!preferences.get("writer")) preferences.set("writer", Math.random().toString(36).slice(2));
  const changed = unsent();
  const revisions = Object.fromEntries(stored().map(({ key }) => [key, confirmed(key)?.revision ?? 0]));
  const broken = !model.sound && model.problems.some(({ line }) => line);
  const opened = document.hidden ? null : work?.key;
  const body = { changed, revisions, opened, offer: settings.offer, broken, writer: preferences.get("writer") };
  const { result, problems } = (await ask("sync", body, { keepalive, signal: AbortSignal.timeout(PATIENCE) })) ?? {};
  if (problems && problems[0].code !== "offline" && problems[0].code !== server.problems?.[0]?.code) notify(problems);
  const marked = result && server.reply && result.news !== server.reply.news;
  Object.assign(server, { reply: result ?? server.reply, problems: result ? null : (problems ?? []) });
  announce("connection");
  if (!result) return;
  for (const sent of changed) if (Object.hasOwn(result.saved, sent.key)) confirm(sent, result.saved[sent.key]);
  for (const { work: newer, revision } of Object.values(result.newer)) adopt(newer, revision);
  announce("synced");
  if (marked) announce("marked");
}

/** Work from another computer wins. Unsent answers, and a model that was changed here too, are not lost to it. */
function adopt(newer, revision) {
  const here = preferences.get(`work:${newer.key}`);
  const edited = here && here.written !== here.original && checksum(here.written) !== confirmed(here.key)?.model;
  if (edited && here.written !== newer.written) {
    setAside(here, tr("{name} (earlier)", { name: here.name }));
    const message = tr("'{name}' was also changed on another computer", { name: here.name });
    notify([{ severity: "warning", message, remedy: tr("This computer's version is under Your models.") }]);
  }
  const pending = Object.entries(here?.answers ?? {}).filter(([, answer]) => answer.pending);
  replaceWork({ ...newer, answers: { ...newer.answers, ...Object.fromEntries(pending) } });
  confirm(newer, revision);
}

/** Remove a student's copy from this browser, unless the server lacks some of it. */
export function clearIfSent(from) {
  if (!unsent(from).length) from.keys().forEach(from.remove);
}

export async function startSyncing() {
  const { id, student } = settings.classroom;
  const others = new Set(shelf("localStorage", `class:${id}:`).keys().map(Number.parseFloat));
  others.delete(student);
  for (const other of others) clearIfSent(shelf("localStorage", `class:${id}:${other}:`));
  large.get = async (key) => (await ask("fetch_large", { key })).result?.content;
  large.set = async (key, content) => {
    const { problems } = await ask("keep_large", { key, content });
    if (problems) notify(problems);
  };
  await sync();
  const timer = setInterval(sync, EVERY);
  const leaving = new AbortController();
  document.addEventListener("visibilitychange", () => sync({ keepalive: document.hidden }), leaving);
  on("opened reconnected", () => leaving.signal.aborted || sync());
  return () => (clearInterval(timer), leaving.abort());
}
