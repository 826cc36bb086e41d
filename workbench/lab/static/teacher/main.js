// The teacher's page: its tabs, and asking for the state of the class every second or two.

import "./files.js";
import "./invite.js";
import "./progress.js";
import "./send.js";
import "./together.js";
import "./written.js";
import { byId, element, redraw, settings } from "../core/dom.js";
import { board, change, outdated, pause, refresh, view } from "./state.js";
import { offerLanguages, tr } from "../core/words.js";
import { announce, on } from "../core/work.js";

const EVERY = 1500;
const tabs = [...document.querySelectorAll('[role="tab"]')];
const nameOf = (tab) => tab.id.replace("tab-", "");

function draw() {
  const { students, sheets, sheet } = board;
  view.tab ??= students.length ? "progress" : "invite";
  for (const tab of tabs) {
    const chosen = nameOf(tab) === view.tab;
    tab.setAttribute("aria-selected", chosen);
    tab.tabIndex = chosen ? 0 : -1;
    byId(nameOf(tab)).hidden = !chosen;
  }
  const here = students.filter((student) => student.here).length;
  byId("attendance").textContent = tr("{here} of {total} connected", { here, total: students.length });
  byId("unread").textContent = students.flatMap(({ cells }) => cells).filter((c) => c?.state === "unread").length || "";
  if (!outdated(byId("which-sheet"), sheets, sheet)) return;
  const options = sheets.map(({ name, title }) => element("option", { value: name, selected: name === sheet }, title));
  redraw(byId("which-sheet"), options);
}

tabs.forEach((tab, position) => {
  tab.setAttribute("aria-controls", nameOf(tab));
  byId(nameOf(tab)).setAttribute("aria-labelledby", tab.id);
  tab.addEventListener("click", () => {
    change({ tab: nameOf(tab) });
    if (board) announce("board");
  });
  tab.addEventListener("keydown", ({ key }) => {
    const to = { ArrowLeft: position - 1, ArrowRight: position + 1 }[key];
    if (to === undefined) return;
    tabs.at(to % tabs.length).focus();
    tabs.at(to % tabs.length).click();
  });
});

byId("which-sheet").addEventListener("change", ({ target }) => {
  change({ sheet: target.value });
  refresh();
});
byId("hide-names").checked = view.hideNames;
byId("hide-names").addEventListener("change", ({ target }) => {
  change({ hideNames: target.checked });
  if (board) announce("board");
});

on("board", draw);
document.title = byId("title").textContent = settings.title;
offerLanguages(() => (announce("language"), refresh()));
for (;;) {
  await refresh();
  await pause(EVERY);
}
