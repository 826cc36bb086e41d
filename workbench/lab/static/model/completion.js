// Suggestions for the word being typed. Enter takes one only after an arrow key, so that it still ends a line.

import { ask } from "../core/ask.js";
import { byId, element } from "../core/dom.js";
import { language, tr } from "../core/words.js";
import { on, setText } from "../core/work.js";
import { float, offsetOf, placeOf, rectangleOf } from "./places.js";

const MOST_SHOWN = 50;
const area = byId("editor");
const list = element("ul", { id: "suggestions", role: "listbox" });
const footer = element("p");
const box = element("div", { class: "assist", hidden: true }, list, footer);
document.body.append(box);
area.setAttribute("aria-autocomplete", "list");
area.setAttribute("aria-controls", list.id);

let asked = { around: null };
let shown = null;
let turn = 0;

function close() {
  turn++;
  shown = null;
  box.hidden = true;
  area.removeAttribute("aria-activedescendant");
}

async function suggest(evenWithoutLetters) {
  const [text, end, thisTurn] = [area.value, area.selectionEnd, ++turn];
  const { line, column, lineStart } = placeOf(end);
  const word = /[\p{L}_][\p{L}\p{M}\p{N}_]*$/u.exec(text.slice(Math.max(lineStart, end - 200), end))?.[0] ?? "";
  if (!word && !evenWithoutLetters) return close();
  // The server is asked once for each word, not for each letter.
  const around = JSON.stringify([language, text.slice(0, end - word.length), text.slice(end)]);
  if (around !== asked.around) {
    asked = { around, answer: ask("complete", { text, line, column }) };
    box.hidden = true;
  }
  shown = null;
  const result = (await asked.answer)?.result;
  if (thisTurn !== turn) return;
  if (!result) return close();
  const start = lineStart + offsetOf(text.slice(lineStart, end), result.column);
  const typed = text.slice(start, end);
  const begins = (one) => one.text.startsWith(typed);
  const near = result.suggestions.filter((one) => one.text.toLowerCase().startsWith(typed.toLowerCase()));
  const items = [...near.filter(begins), ...near.filter((one) => !begins(one))].slice(0, MOST_SHOWN);
  // A word that is already whole needs no help, and Tab must not turn S into Sv.
  if (!items.length || (!evenWithoutLetters && items.some((one) => one.text === typed))) return close();
  shown = { items, start, end, at: 0, chosen: evenWithoutLetters };
  draw();
  follow();
}

function follow() {
  if (!shown) return;
  const { line, lineStart } = placeOf(shown.start);
  float(box, rectangleOf(line, shown.start - lineStart));
}

function draw() {
  const option = ({ text, kind, detail }, at) =>
    element(
      "li",
      { id: `suggestion-${at}`, role: "option", "aria-selected": String(at === shown.at), onclick: () => accept(at) },
      element("code", { class: kind }, text),
      element("span", {}, detail),
    );
  list.setAttribute("aria-label", tr("Suggestions"));
  list.replaceChildren(...shown.items.map(option));
  footer.replaceChildren(shown.items[shown.at].meaning, element("small", {}, tr("Tab accepts, Esc closes")));
  area.setAttribute("aria-activedescendant", `suggestion-${shown.at}`);
  list.children[shown.at].scrollIntoView({ block: "nearest" });
}

function accept(at) {
  if (!shown) return;
  area.setRangeText(shown.items[at].text, shown.start, shown.end, "end");
  close();
  setText(area.value, "step");
}

area.addEventListener("input", ({ inputType, data, isComposing }) => {
  const isTyping = inputType === "insertText" && [...(data ?? "")].length === 1;
  if (!isComposing && (isTyping || (shown && inputType === "deleteContentBackward"))) suggest(false);
  else close();
});
area.addEventListener("keydown", (event) => {
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (event.ctrlKey && event.key === " ") suggest(true);
  else if (shown && step) {
    shown = { ...shown, at: (shown.at + step + shown.items.length) % shown.items.length, chosen: true };
    draw();
  } else if (shown && !event.shiftKey && (event.key === "Tab" || (event.key === "Enter" && shown.chosen))) {
    accept(shown.at);
  } else {
    const isShortcut = (event.ctrlKey || event.metaKey) && !event.altKey; // undo changes the text with no input
    if (isShortcut || /^(Escape|Arrow|Home|End|Page)/.test(event.key)) close();
    return;
  }
  event.preventDefault();
});
box.addEventListener("mousedown", (event) => event.preventDefault()); // the editor keeps the focus
for (const leaving of ["blur", "pointerdown"]) area.addEventListener(leaving, close);
byId("editor-scroll").addEventListener("wheel", close, { passive: true });
byId("editor-scroll").addEventListener("scroll", follow);
on("opened values language reconnected", close);
on("reconnected", () => (asked = { around: null }));
