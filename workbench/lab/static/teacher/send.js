// Sending a model to everyone.

import { ask } from "../core/ask.js";
import { byId, debounced, element, redraw, settings } from "../core/dom.js";
import { errand } from "../core/feedback.js";
import { acceptFiles } from "../core/files.js";
import { Preview } from "./preview.js";
import { act, board, outdated, view } from "./state.js";
import { clockTime, tr } from "../core/words.js";
import { on } from "../core/work.js";

const preview = new Preview(byId("send-preview"));
const drawPreview = () => preview.show({ text: byId("send-text").value });

function fill(text, name) {
  byId("send-text").value = text;
  byId("send-name").value = text.match(/^\s*title\s*:([^#\n]+)/m)?.[1].trim() ?? name;
  drawPreview();
}

/** The teacher sees it before the class does. */
export function offerToSend(text) {
  fill(text, tr("A classmate's model"));
  byId("tab-send").click();
}

async function drawLibrary() {
  const models = (await ask("menu", {})).result?.models ?? [];
  const options = models.map(({ name, title }) => element("option", { value: name }, title));
  redraw(byId("library"), element("option", { value: "" }, tr("Library")), options);
}

function draw() {
  if (view.tab !== "send") return;
  if (outdated(byId("library"))) {
    drawLibrary();
    if (byId("send-text").value) drawPreview();
    else fill(settings.start.text, settings.start.name);
  }
  if (!outdated(byId("sent"), board.handouts)) return;
  const entries = board.handouts.map(({ name, at }) => element("p", {}, name, element("small", {}, clockTime(at))));
  redraw(byId("sent"), entries.length > 0 && element("h3", {}, tr("Sent")), entries);
}

byId("send-text").addEventListener("input", debounced(drawPreview, 400));
byId("library").addEventListener("change", async ({ target: { value: name } }) => {
  const result = name && (await errand("open_model", { name }));
  if (result) fill(result.text, name);
});
byId("send-upload").addEventListener("click", () => byId("model-file").click());
acceptFiles(byId("model-file"), byId("send-form"), async (upload) => {
  const result = await errand("import_model", { upload });
  if (result) fill(result.text, upload.name);
});
byId("send-form").addEventListener("submit", async (event) => {
  event.preventDefault();
  const button = event.target.querySelector(".primary");
  button.disabled = true;
  await act("hand_out", { name: byId("send-name").value, text: byId("send-text").value });
  button.disabled = false;
});
on("board", draw);
