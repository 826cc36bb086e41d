// Any plot or diagram fills the window when it is pressed, for the back of the room.

import { byId } from "../core/dom.js";
import { tr } from "../core/words.js";

const PICTURES = "#results figure img";

function enlarge(event) {
  if (!event.target.matches(PICTURES) || (event.key && event.key !== "Enter")) return;
  event.preventDefault();
  const { src, alt } = event.target;
  Object.assign(byId("enlarged").querySelector("img"), { src, alt });
  byId("enlarged").showModal();
}

new MutationObserver(() => {
  for (const picture of document.querySelectorAll(`${PICTURES}:not([tabindex])`)) {
    Object.assign(picture, { tabIndex: 0, role: "button", title: tr("Enlarge") });
  }
}).observe(byId("results"), { childList: true, subtree: true });

for (const type of ["click", "keydown"]) byId("results").addEventListener(type, enlarge);
byId("enlarged").addEventListener("click", () => byId("enlarged").close());
