// The tabs, and the four whose content follows the model by itself.

import { Channel } from "../core/ask.js";
import { byId, debounced, element, redraw, trusted } from "../core/dom.js";
import { problemBoxes } from "../core/feedback.js";
import { language, tr } from "../core/words.js";
import { announce, model, on, subject, update, work } from "../core/work.js";

const tabs = [...document.querySelectorAll('[role="tab"]')];
const nameOf = (tab) => tab.id.replace("tab-", "");

const following = new Map(["reproduction", "diagram", "equations", "equilibria"].map((name) => [name, follower(name)]));

function follower(name) {
  const panel = byId(name);
  const state = { asked: null, panel };
  state.channel = new Channel(name, ({ result, problems }, _, newest) => {
    if (!newest) return;
    if (problems) state.asked = null;
    redraw(panel, result ? trusted(result.html) : problemBoxes(problems));
    panel.removeAttribute("aria-busy");
  });
  return state;
}

function refresh() {
  const state = following.get(work.tab);
  const wanted = JSON.stringify([subject(), language]);
  if (!state || !model.sound) return;
  if (state.asked === wanted) return;
  state.asked = wanted;
  state.panel.setAttribute("aria-busy", "true");
  if (!state.panel.firstChild) state.panel.append(element("p", { class: "hint" }, tr("Working…")));
  state.channel.send(subject());
}

function select(name) {
  update({ tab: name });
  for (const tab of tabs) {
    const chosen = nameOf(tab) === name;
    tab.setAttribute("aria-selected", chosen);
    tab.tabIndex = chosen ? 0 : -1;
    byId(nameOf(tab)).hidden = !chosen;
  }
  document.querySelector(".skip").hash = `tab-${name}`;
  announce("tab");
}

tabs.forEach((tab, position) => {
  tab.setAttribute("aria-controls", nameOf(tab));
  byId(nameOf(tab)).setAttribute("aria-labelledby", tab.id);
  tab.addEventListener("click", () => select(nameOf(tab)));
  tab.addEventListener("keydown", (event) => {
    const to = { ArrowLeft: position - 1, ArrowRight: position + 1, Home: 0, End: -1 }[event.key];
    if (to === undefined) return;
    event.preventDefault();
    tabs.at(to % tabs.length).focus();
    tabs.at(to % tabs.length).click();
  });
});

on("opened", () => {
  for (const state of following.values()) {
    state.channel.cancel();
    state.panel.replaceChildren();
    state.asked = null;
  }
  select(work.tab);
});
on("read tab", refresh);
on("values", debounced(refresh, 400));
on("values", () => {
  const state = following.get(work.tab);
  state?.panel.setAttribute("aria-busy", "true");
  if (state) state.asked = null;
});
