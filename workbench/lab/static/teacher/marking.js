// Giving an answer a mark and a comment.

import { element } from "../core/dom.js";
import { act } from "./state.js";
import { tr } from "../core/words.js";

const MARKS = [
  [0, "0"],
  [0.5, "½"],
  [1, "1"],
];

/** Pressing the mark that is set takes it away. `prefix` makes the ids unique. */
export function markControls(prefix, student, task, answer, complain) {
  let { mark } = answer;
  let stale = answer.state === "unread" && mark !== null;
  const comment = element("input", { id: `${prefix}-comment`, maxlength: 1000, placeholder: tr("Comment") });
  comment.setAttribute("aria-label", tr("Comment"));
  comment.value = answer.comment;
  const send = () => act("give_mark", { student, task, read: answer.typed, mark, comment: comment.value }, complain);
  comment.addEventListener("change", send);
  const buttons = MARKS.map(([value, label]) => {
    const onclick = () => {
      [mark, stale] = [mark === value && !stale ? null : value, false];
      send();
    };
    const attributes = { id: `${prefix}-${value * 100}`, "aria-pressed": String(mark === value), onclick };
    return element("button", attributes, label);
  });
  const changed = stale && element("small", {}, tr("Changed since you marked it."));
  const group = element("div", { role: "group", "aria-label": tr("Mark") }, buttons);
  return element("div", { class: "marking" }, group, comment, changed);
}

/** A comment that is being typed must not be drawn over. */
export const isBeingCommented = (node) => node.contains(document.activeElement) && document.activeElement.matches("input");
