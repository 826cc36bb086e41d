// Joining a class with a name, or coming back to it with a personal code.

import { ask } from "../core/ask.js";
import { byId, element, redraw, settings } from "../core/dom.js";
import { offerLanguages, tr } from "../core/words.js";

function greet({ name, code }) {
  byId("welcome").textContent = tr("Welcome, {name}", { name });
  byId("personal-code").textContent = code;
  byId("ways").hidden = true;
  byId("joined").hidden = false;
  byId("begin").focus();
}

for (const [task, done] of Object.entries({ join: greet, come_back: () => location.reload() })) {
  const [input, alert, button] = byId(task).querySelectorAll('input, [role="alert"], button');
  byId(task).addEventListener("submit", async (event) => {
    event.preventDefault();
    button.disabled = true;
    const { result, problems } = await ask(task, { [input.id]: input.value });
    button.disabled = false;
    if (result) return done(result);
    const [{ message, remedy }] = problems;
    redraw(alert, element("div", { class: "problem error" }, element("strong", {}, message), remedy));
  });
}

document.title = byId("title").textContent = settings.title;
offerLanguages(() => document.querySelectorAll('[role="alert"]').forEach((alert) => redraw(alert)));
