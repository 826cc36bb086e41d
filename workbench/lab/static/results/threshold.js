// R0 above the results: its number follows the sliders at once, and its formula follows the file.

import { Channel } from "../core/ask.js";
import { byId, debounced, element, redraw, trusted } from "../core/dom.js";
import { sentence } from "../core/feedback.js";
import { numberText, tr } from "../core/words.js";
import { model, on, subject, work } from "../core/work.js";

const headline = document.querySelector(".headline");
let present = null;
let earlier = null;
let formulaText = null;

const number = new Channel("threshold", (answer, _, newest) => {
  present = answer;
  if (newest && model.sound) headline.classList.remove("pending");
  // A formula can hold for some values only, as while mosquitoes persist.
  if (newest && answer.result?.formula_holds === false) {
    byId("formula").classList.add("waiting");
    askFormulaSoon();
  }
  draw();
});

const pinned = new Channel("threshold", ({ result }) => {
  earlier = result;
  draw();
});

const formula = new Channel("formula", ({ result }, _, newest) => {
  if (!newest) return;
  formulaText = result?.text;
  redraw(byId("formula"), result?.html && trusted(result.html));
  byId("formula").classList.remove("waiting");
  fitFormula();
});

/** A long formula shrinks rather than being cut off. */
function fitFormula() {
  const box = byId("formula");
  for (let share = 1; share > 0.55; share -= 0.05) {
    box.style.setProperty("--fit", share);
    if (box.scrollWidth <= box.clientWidth && box.scrollHeight <= box.clientHeight) break;
  }
}

new ResizeObserver(fitFormula).observe(byId("threshold"));

function draw() {
  const { result, problems } = present ?? {};
  byId("r0").textContent = result ? numberText(result.r0, 5) : problems ? "–" : "…";
  const was =
    work.pinned && earlier && element("span", { class: "was" }, ` (${tr("pinned")}: ${numberText(earlier.r0, 5)})`);
  redraw(byId("verdict"), result?.verdict ?? (problems && sentence(problems[0].message)), was);
  byId("formula").hidden = Boolean(problems);
  byId("verdict").className = result?.side ?? "";
}

const askFormula = () => model.sound && formula.send(subject());
const askFormulaSoon = debounced(askFormula, 500);

on("opened", () => {
  [number, pinned, formula].forEach((channel) => channel.cancel());
  present = earlier = formulaText = null;
  byId("formula").replaceChildren();
  draw();
});
on("opened pinned", () => {
  earlier = null;
  if (work.pinned) pinned.send(work.pinned.subject);
  draw();
});
on("read values", () => model.sound && number.send({ ...subject(), formula: formulaText }));
on("text scenario", () => {
  formulaText = null;
  byId("formula").classList.add("waiting");
});
on("text scenario values", () => headline.classList.add("pending"));
on("read", askFormula);
