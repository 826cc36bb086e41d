// A menu in the bar at the top: a <details> whose items are made each time it opens.

import { element, redraw } from "./dom.js";

export function item(label, note, action, disabled = false) {
  const onclick = ({ target }) => {
    close(target.closest("details"), true);
    action();
  };
  return element("button", { onclick, disabled }, element("span", {}, label), note && element("small", {}, note));
}

function close(menu, refocus) {
  menu.open = false;
  if (refocus) menu.firstChild.focus();
}

/** Gives a function that fills the menu again, if it is open. */
export function menuOf(menu, items) {
  menu.firstChild.addEventListener("click", () => redraw(menu.lastChild, items()));
  for (const type of ["click", "focusin"]) {
    document.addEventListener(type, (event) => event.composedPath().includes(menu) || close(menu));
  }
  menu.addEventListener("keydown", (event) => {
    if (event.key === "Escape") close(menu, true);
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!step || !menu.open) return;
    event.preventDefault();
    const stops = [...menu.querySelectorAll("summary, button:enabled")];
    stops.at((stops.indexOf(document.activeElement) + step) % stops.length).focus();
  });
  return () => menu.open && redraw(menu.lastChild, items());
}
