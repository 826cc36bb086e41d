// Where the editor's characters are on the screen. A text area cannot say, but its mirror can.

import { byId } from "../core/dom.js";

const area = byId("editor");
const mirror = byId("mirror");

/** The server counts characters from 1; JavaScript counts some of them twice. */
export const offsetOf = (text, column) => [...text].slice(0, column - 1).join("").length;

/** The line and column of an offset in the editor's text, and the offset at which that line starts. */
export function placeOf(offset) {
  const lines = area.value.slice(0, offset).split("\n");
  return { line: lines.length, column: [...lines.at(-1)].length + 1, lineStart: offset - lines.at(-1).length };
}

function textNodes(line) {
  return [...line.children].filter((span) => !span.matches(".callout")).map((span) => span.firstChild);
}

/** The rectangle of a line's characters from one offset to another. */
export function rectangleOf(line, from, to = from) {
  const [copy, range] = [mirror.children[line - 1], document.createRange()];
  let passed = 0;
  for (const node of textNodes(copy)) {
    if (from >= passed && from <= passed + node.length) range.setStart(node, from - passed);
    if (to >= passed && to <= passed + node.length) range.setEnd(node, to - passed);
    passed += node.length;
  }
  const { top, bottom } = copy.getBoundingClientRect();
  return [...range.getClientRects()].at(-1) ?? { left: mirror.getBoundingClientRect().left + 44, top, bottom };
}

export const holds = (box, { x, y }) => x >= box.left && x <= box.right && y >= box.top - 2 && y <= box.bottom + 2;

/** The word under a point of the screen: its line, its column and its rectangle. */
export function wordAt(point) {
  const line = [...mirror.children].findIndex((copy) => holds(copy.getBoundingClientRect(), point)) + 1;
  const text = area.value.split("\n")[line - 1] ?? "";
  for (const { 0: word, index } of text.slice(0, 2000).matchAll(/[\p{L}_][\p{L}\p{M}\p{N}_]*/gu)) {
    const box = rectangleOf(line, index, index + word.length);
    if (holds(box, point)) return { line, column: [...text.slice(0, index)].length + 1, box };
  }
  return null;
}

/** Show a floating box under a rectangle, or over it where there is no room. */
export function float(box, beside) {
  box.hidden = false;
  box.style.left = "0";
  const below = beside.bottom + 4 + box.offsetHeight <= innerHeight;
  box.style.top = `${below ? beside.bottom + 4 : beside.top - 4 - box.offsetHeight}px`;
  box.style.left = `${Math.max(4, Math.min(beside.left - 9, document.documentElement.clientWidth - box.offsetWidth - 4))}px`;
}
