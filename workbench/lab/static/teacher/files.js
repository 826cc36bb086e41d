// The marks going out, and students' files coming in.

import { ask } from "../core/ask.js";
import { byId, element, settings } from "../core/dom.js";
import { errand, notify, problemBoxes } from "../core/feedback.js";
import { bytesOf, readUpload, saveFile } from "../core/files.js";
import { item, menuOf } from "../core/menu.js";
import { nameOf, refresh, studentWith, view } from "./state.js";
import { tr } from "../core/words.js";

async function download(extension) {
  const result = await errand("teacher/grades", { extension });
  if (!result) return;
  saveFile(`${settings.title}${extension}`, bytesOf(result.content));
  const message = tr("the marks are not complete yet");
  if (result.reminder) notify([{ severity: "warning", message, remedy: result.reminder }]);
}

async function importOne(file) {
  const upload = await readUpload(file);
  if (!upload) return element("article", {}, element("h3", {}, file.name), tr("Not imported."));
  const { result, problems } = await ask("teacher/import_work", { upload });
  await refresh();
  const student = result && studentWith(result.student);
  const counts = result && tr("Answers: {answers}. Right: {right}. In words: {written}.", result);
  const heading = element("h3", {}, student ? nameOf(student) : file.name, !view.hideNames && student && element("small", {}, file.name));
  return element("article", {}, heading, counts, problemBoxes(problems ?? result.warnings));
}

async function importAll(files) {
  const bar = element("progress", { max: files.length, value: 0, "aria-label": tr("Progress") });
  byId("imported-list").replaceChildren(bar);
  byId("imported").showModal();
  for (const file of files) {
    bar.before(await importOne(file));
    bar.value += 1;
  }
  bar.remove();
}

async function lock() {
  if (await errand("teacher/leave", {})) location.reload();
}

menuOf(byId("class-menu"), () => [
  item(tr("Marks as a workbook"), ".xlsx", () => download(".xlsx")),
  item(tr("Marks as a table"), ".csv", () => download(".csv")),
  element("hr"),
  item(tr("Import files handed in…"), ".labwork", () => byId("work-files").click()),
  element("hr"),
  item(tr("Lock this page"), "", lock),
]);

byId("work-files").addEventListener("change", ({ target }) => {
  const files = [...target.files];
  target.value = "";
  if (files.length) importAll(files);
});
