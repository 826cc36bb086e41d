// The table under the curves. Its peaks are found between the drawn points, so it is asked for only while open.

import { Channel } from "../core/ask.js";
import { shownNames, timeSpan } from "./curves.js";
import { dateText } from "./dates.js";
import { byId, debounced, element, redraw } from "../core/dom.js";
import { numberText, tr } from "../core/words.js";
import { model, on, subject, work } from "../core/work.js";

const table = byId("peaks").lastChild;
const found = {};

const [present, earlier] = ["present", "earlier"].map((which) => {
  return new Channel("peaks", ({ result }, _, newest) => {
    if (!newest) return;
    found[which] = result;
    if (which === "present") table.removeAttribute("aria-busy");
    draw();
  });
});

function draw() {
  if (!found.present) return redraw(table);
  const heads = [tr("Highest value"), tr("At time"), tr("At the end")];
  const rows = model.reading.quantities
    .filter(({ name }) => Object.hasOwn(found.present, name))
    .map(({ name, label }) => {
      const before = work.pinned && Object.hasOwn(found.earlier ?? {}, name) && found.earlier[name];
      const cells = found.present[name].map((value, n) => {
        const when = (time) => (time === null ? tr("the end") : dateText(model.reading.calendar, time));
        const text = (number) => (n === 1 && when(number)) || numberText(number, 5);
        const was = before && element("span", { class: "was" }, ` (${text(before[n])})`);
        return element("td", { class: "number" }, text(value), was);
      });
      return element("tr", {}, element("th", { scope: "row" }, label), cells);
    });
  const head = element(
    "tr",
    {},
    element("td"),
    heads.map((text) => element("th", { class: "number" }, text)),
  );
  redraw(table, element("table", {}, head, rows));
}

function request() {
  if (!byId("peaks").open || !model.sound) return;
  table.setAttribute("aria-busy", "true");
  if (!table.firstChild) table.append(tr("Working…"));
  const view = { until: timeSpan(), show: shownNames() };
  present.send({ ...subject(), ...view });
  if (work.pinned) earlier.send({ ...work.pinned.subject, ...view });
}

const requestSoon = debounced(request, 200);

byId("peaks").addEventListener("toggle", request);
on("run", () => {
  table.setAttribute("aria-busy", "true");
  requestSoon();
});
on("opened", () => {
  [present, earlier].forEach((channel) => channel.cancel());
  found.present = found.earlier = null;
  draw();
});
