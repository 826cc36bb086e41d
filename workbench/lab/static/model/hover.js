// A name's value, shown when the pointer rests on it.

import { ask } from "../core/ask.js";
import { byId, debounced, element } from "../core/dom.js";
import { on, subject } from "../core/work.js";
import { float, holds, wordAt } from "./places.js";

const area = byId("editor");
const tip = element("div", { id: "hover", class: "assist", role: "tooltip", hidden: true });
document.body.append(tip);

let pointer = null;
let word = null;

function hide() {
  pointer = word = null;
  tip.hidden = true;
}

const showSoon = debounced(async () => {
  const wanted = (word = pointer && wordAt(pointer));
  if (!wanted) return;
  const { line, column } = wanted;
  const result = (await ask("hover", { ...subject(), text: area.value, line, column }))?.result;
  if (word !== wanted || !(result?.code.length || result?.notes.length)) return;
  const code = result.code.map((text) => element("code", {}, text));
  tip.replaceChildren(...code, ...result.notes.map((note) => element("div", {}, note)));
  float(tip, wanted.box);
}, 300);

area.addEventListener("pointermove", (event) => {
  if (word && holds(word.box, event)) return;
  hide();
  if (event.buttons) return;
  pointer = { x: event.x, y: event.y };
  showSoon();
});
for (const leaving of ["pointerleave", "pointerdown", "keydown"]) area.addEventListener(leaving, hide);
byId("editor-scroll").addEventListener("scroll", hide);
on("opened text values", hide);
