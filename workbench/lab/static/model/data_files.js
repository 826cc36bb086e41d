// The files that series(...) reads. They are part of the work, and go to the server with each request.

import { byId, element, redraw } from "../core/dom.js";
import { notify } from "../core/feedback.js";
import { acceptFiles, bytesOf, saveFile } from "../core/files.js";
import { tr } from "../core/words.js";
import { announce, on, update, work } from "../core/work.js";

const MEGABYTES = 1; // of all together: the browser keeps about five for all of a student's work
const bar = byId("data-files");
const input = element("input", { type: "file", id: "data-file", hidden: true });
const files = () => work.files ?? [];

function keep(kept, isReplaced) {
  // The pinned run would be drawn again from other data.
  update({ files: kept, filesChanged: Date.now(), ...(isReplaced ? { pinned: null } : {}) });
  announce("text");
}

acceptFiles(input, bar, (upload) => {
  const others = files().filter(({ name }) => name.toLowerCase() !== upload.name.toLowerCase());
  if ([...others, upload].reduce((sum, { content }) => sum + 0.75 * content.length, 0) <= MEGABYTES * 1e6) {
    return keep([...others, upload], others.length < files().length);
  }
  const message = tr("the data files of a model may take up {megabytes} MB in all", { megabytes: MEGABYTES });
  notify([{ severity: "error", message, remedy: tr("Remove the rows or columns that you do not need.") }]);
});
bar.addEventListener("drop", (event) => event.stopPropagation()); // the card around it would open it as a model

function chip(file) {
  const { name, content } = file;
  const download = { class: "quiet", title: tr("Download"), onclick: () => saveFile(name, bytesOf(content)) };
  const remove = () => keep(files().filter((other) => other !== file), true);
  return element(
    "span",
    {},
    element("button", download, name),
    element("button", { class: "quiet", "aria-label": tr("Remove {name}", { name }), onclick: remove }, "×"),
  );
}

on("opened text language", () => {
  bar.hidden = !files().length && !/\bseries\s*\(/.test(work.text);
  const add = element("button", { id: "add-data", onclick: () => input.click() }, tr("Add a data file"));
  redraw(bar, add, files().map(chip), input);
});
