// The class as the server last described it. The views listen for the news "board".

import { ask } from "../core/ask.js";
import { byId, redraw } from "../core/dom.js";
import { notify, problemBox } from "../core/feedback.js";
import { thisTab } from "../core/storage.js";
import { language, tr } from "../core/words.js";
import { announce } from "../core/work.js";

export const view = { tab: null, sheet: null, hideNames: false, ...thisTab.get("teacher") };
export let board = null;
let turn = 0;

export function change(changes) {
  thisTab.set("teacher", Object.assign(view, changes));
}

export const pause = (milliseconds) => new Promise((resume) => setTimeout(resume, milliseconds));

// Redrawing a button between its press and its release would swallow the click.
let pressedAt = 0;
addEventListener("pointerdown", () => (pressedAt = Date.now()), true);
for (const type of ["pointerup", "pointercancel"]) addEventListener(type, () => (pressedAt = 0), true);

export async function read(action, body = {}) {
  const answer = await ask(`teacher/${action}`, { sheet: board?.sheet, ...body });
  while (Date.now() - pressedAt < 1500) await pause(60);
  return answer;
}

export async function refresh() {
  const mine = ++turn;
  const { result, problems } = await read("board", { sheet: view.sheet });
  if (mine !== turn) return;
  const remedy = tr("Every confirmed answer is safe. This page will carry on when the lab is running again.");
  const trouble = problems?.[0].code === "offline" ? { ...problems[0], remedy } : problems?.[0];
  redraw(byId("trouble"), trouble && problemBox(trouble));
  if (!result) return;
  board = result;
  announce("board");
}

/** Change something in the class. Gives the result, or shows what went wrong. */
export async function act(action, body, complain = notify) {
  const { result, problems } = await ask(`teacher/${action}`, { sheet: board.sheet, ...body });
  if (problems) complain(problems);
  await refresh();
  return result;
}

// With names hidden, neither the number nor the order gives the alphabet away.
export const nameOf = ({ id, name }) => (view.hideNames ? tr("Student {number}", { number: id }) : name);
export const students = () => (view.hideNames ? board.students.toSorted((a, b) => a.id - b.id) : board.students);
export const studentWith = (id) => board.students.find((student) => student.id === id);

const drawnFrom = new WeakMap();

/** Whether `node` must be drawn again to show these facts. */
export function outdated(node, ...facts) {
  const now = JSON.stringify([language, view.hideNames, facts]);
  return drawnFrom.get(node) !== now && Boolean(drawnFrom.set(node, now));
}
