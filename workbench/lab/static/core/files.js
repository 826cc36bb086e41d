// Files to and from the student's own computer.

import { element, settings } from "./dom.js";
import { errand, notify } from "./feedback.js";
import { tr } from "./words.js";

export function bytesOf(base64) {
  const text = atob(base64);
  return new Uint8Array(text.length).map((_, at) => text.charCodeAt(at));
}

export function saveFile(name, content) {
  const href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}

export async function fetchFile(name, task, body) {
  const result = await errand(task, body);
  if (!result) return;
  saveFile(name, bytesOf(result.content));
  if (result.warnings?.length) notify(result.warnings);
}

/** `{name, content}` as requests carry a file, or null after saying why not. */
export async function readUpload(file) {
  const megabytes = settings.uploadMegabytes;
  const refuse = (message, remedy) => void notify([{ severity: "error", message, remedy }]);
  if (file.size > megabytes * 1e6) {
    const remedy = tr("Remove the rows or columns that you do not need.");
    return refuse(tr("the lab takes files of up to {megabytes} MB", { megabytes }), remedy);
  }
  const reader = new FileReader();
  await new Promise((resolve) => {
    reader.onloadend = resolve;
    reader.readAsDataURL(file);
  });
  if (reader.error) return refuse(tr("the file could not be read"), tr("Close it in other programs, and try again."));
  return { name: file.name, content: reader.result.split("base64,")[1] ?? "" };
}

/** Call `chosen(upload)` for a file picked with `input` or dropped on `area`. */
export function acceptFiles(input, area, chosen) {
  const take = async (file) => {
    const upload = file && (await readUpload(file));
    input.value = "";
    if (upload) chosen(upload);
  };
  input.addEventListener("change", () => take(input.files[0]));
  area.addEventListener("dragover", (event) => event.dataTransfer.types.includes("Files") && event.preventDefault());
  area.addEventListener("drop", (event) => {
    if (!event.dataTransfer.files.length) return;
    event.preventDefault();
    take(event.dataTransfer.files[0]);
  });
}
