// The link, the class code and a QR code, for the projector.

import { byId, element, redraw } from "../core/dom.js";
import { act, board, nameOf, outdated, read, view } from "./state.js";
import { tr } from "../core/words.js";
import { on } from "../core/work.js";

const NEWEST = 14;
let links = null;

function drawLink() {
  const { link, address, code, qr, local } = links[byId("network").selectedIndex];
  if (!outdated(byId("invitation"), link)) return;
  const step = (words, id, text) => [element("p", {}, words), element("output", { id }, text)];
  const alone = tr("Only this computer can connect. To let the room in, start the lab with --host 0.0.0.0.");
  const steps = element(
    "div",
    { style: `--letters: ${Math.max(address.length, 1.7 * code.length, 16)}` },
    step(tr("Scan the picture, or go to"), "address", address),
    step(tr("and type the class code"), "class-code", code),
    local && element("div", { class: "problem" }, alone),
  );
  redraw(byId("invitation"), element("img", { src: qr, alt: link }), steps);
}

async function draw() {
  if (view.tab !== "invite") return;
  links ??= (await read("invitation")).result?.links;
  if (!links) return;
  if (outdated(byId("network"), links)) redraw(byId("network"), links.map((one) => element("option", {}, one.address)));
  byId("network").hidden = links.length < 2;
  drawLink();
  if (outdated(byId("admit"), board.closed)) byId("admit").checked = !board.closed;
  const newest = board.students.toSorted((a, b) => b.id - a.id).slice(0, NEWEST);
  const total = element("b", {}, tr("In the class: {total}", { total: board.students.length }));
  if (!outdated(byId("arrivals"), newest.map(nameOf), board.students.length)) return;
  redraw(byId("arrivals"), total, newest.map((student) => element("span", {}, nameOf(student))));
}

byId("network").addEventListener("change", drawLink);
byId("admit").addEventListener("change", ({ target }) => act("admit", { open: target.checked }));
on("reconnected", () => (links = null));
on("board", draw);
