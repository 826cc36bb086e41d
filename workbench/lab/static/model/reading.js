// Having the file read as it is typed.

import { Channel } from "../core/ask.js";
import { byId, debounced } from "../core/dom.js";
import { tr } from "../core/words.js";
import { announce, model, on, setValues, update, work } from "../core/work.js";

const channel = new Channel("read", ({ result, problems }, { text, scenario }) => {
  if (text !== work.text || scenario !== work.scenario) return;
  Object.assign(model, { reading: result ?? model.reading, sound: Boolean(result) });
  model.problems = problems ?? result.warnings;
  if (result && !result.scenarios.includes(work.scenario)) update({ scenario: null });
  const gone = Object.keys(work.values).some((key) => !result?.sliders.some((slider) => slider.key === key));
  if (result && gone) setValues({}); // moved in the moment between an edit and its reading
  announce("read");
});

function read() {
  channel.send({ text: work.text, scenario: work.scenario });
}

const readSoon = debounced(read, 250);

on("opened scenario language reconnected", read);
on("text", () => {
  model.sound = false;
  readSoon();
});
on("opened read language", () => {
  const title = model.reading?.title || work.name;
  byId("title").textContent = byId("title").title = title;
  document.title = `${title} · ${tr("Reaction workbench")}`;
  const broken = !model.sound && model.problems.length > 0;
  byId("results").classList.toggle("held", broken);
  byId("held").hidden = !broken || !model.problems.some((problem) => problem.line);
});
