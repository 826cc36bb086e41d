// Problems, progress and passing notices.

import { ask } from "./ask.js";
import { byId, element } from "./dom.js";
import { readNumber, tr } from "./words.js";

export const sentence = (text) => text.charAt(0).toUpperCase() + text.slice(1);

export function problemBox({ severity, message, remedy, line }, place = line && tr("Line {line}", { line })) {
  const head = place ? [place, ": ", message] : [sentence(message)];
  return element("div", { class: `problem ${severity}` }, element("strong", {}, head), " ", remedy);
}

export const problemBoxes = (problems) => problems.map((problem) => problemBox(problem));

/** Ask for something slow, with a progress bar and a Cancel button in `container` meanwhile. */
export async function withProgress(container, task, body, stop = new AbortController()) {
  const bar = element("progress", { "aria-label": tr("Progress") });
  const label = element("span", {}, tr("Working…"));
  const cancel = element("button", { type: "button", onclick: () => stop.abort() }, tr("Cancel"));
  const box = element("div", { class: "progress" }, bar, label, cancel);
  container.append(box);
  const heard = ({ progress, ahead }) => {
    if (progress) Object.assign(bar, { max: progress.total || 1, value: progress.done });
    if (progress) label.textContent = progress.label;
    else label.textContent = ahead ? tr("Waiting for a turn: {ahead} ahead of you", { ahead }) : tr("Working…");
  };
  const answer = await ask(task, body, { signal: stop.signal, heard });
  box.remove();
  return answer;
}

export function notify(problems) {
  const notice = element("div", { class: "notice" }, problemBoxes(problems));
  notice.append(element("button", { onclick: () => notice.remove() }, tr("Close")));
  byId("notices").querySelector(".notice")?.remove();
  byId("notices").append(notice);
}

/** Ask from a menu or a button: gives the result, or shows what went wrong. */
export async function errand(task, body) {
  const answer = await withProgress(byId("notices"), task, body);
  if (answer?.problems) notify(answer.problems);
  return answer?.result;
}

// Heard on the way down, before a box rewrites its own text. A sheet's answers are marked in both readings.
document.addEventListener(
  "change",
  async ({ target }) => {
    if (!target.matches("input:not([type])") || target.closest("#sheet")) return;
    if (!target.value.includes(".") && !(target.value.includes(",") && Number.isNaN(readNumber(target.value)))) return;
    const warnings = (await ask("number", { typed: target.value }))?.result?.warnings;
    if (warnings?.length) notify(warnings);
  },
  true,
);
