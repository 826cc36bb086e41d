// All of a student's work as one file, to open elsewhere or hand in. lab/portable.py reads it.

import { ask } from "../core/ask.js";
import { settings } from "../core/dom.js";
import { errand, notify } from "../core/feedback.js";
import { saveFile } from "../core/files.js";
import { large, preferences } from "../core/storage.js";
import { tr } from "../core/words.js";
import { allWork, complete, replaceWork, resume, savedWork, setAside, work } from "../core/work.js";

const studentName = () => settings.classroom?.name ?? preferences.get("student") ?? "";

export const isWorkFile = ({ name }) => /\.(labwork|json|html?)$/i.test(name);

/** The file's content. Fits and scans are left out: they are long, and can be run again. */
export async function bundle(works, files = large) {
  const uploads = await Promise.all(works.map(async ({ key }) => [key, await files.get(`cases:${key}`)]));
  return {
    format: "reaction-workbench-work",
    version: 1,
    student: studentName(),
    opened: works[0].key,
    works,
    uploads: Object.fromEntries(uploads.filter(([, upload]) => upload)),
  };
}

export async function downloadAllWork() {
  // The open work is taken from the page, in case the browser has no room to keep it.
  const saved = await bundle([work, ...allWork().filter(({ key }) => key !== work.key)]);
  const warn = (message, remedy) => notify([{ severity: "warning", message, remedy }]);
  if (!saved.student.trim() && saved.works.some(({ sheet }) => sheet)) {
    warn(tr("the file does not have your name"), tr("To hand it in, write your name on the sheet and save it again."));
  }
  if (new Blob([JSON.stringify(saved)]).size > settings.uploadMegabytes * 0.9e6) {
    saved.uploads = {};
    warn(tr("your case files are too large to go in the file"), tr("Take them with you, and upload them again."));
  }
  saveFile(`${saved.student.trim() || tr("my-work")}.labwork`, JSON.stringify(saved, null, 1));
}

export async function openWorkFile(upload) {
  const saved = await errand("open_work", { upload });
  if (saved) await takeIn(saved);
}

/** Add saved work to what is here. A model that it would replace is kept as a copy. */
export async function takeIn({ student, opened, works, uploads }) {
  const notes = [];
  const note = (message, remedy) => notes.push({ severity: "warning", message, remedy });
  for (const arriving of works.map(complete)) {
    const here = savedWork(arriving.key);
    if (await hasOtherNumbers(arriving)) {
      setAside(arriving, arriving.name);
      const remedy = tr("Its model is under Your models. To have its answers marked, give the file to your teacher.");
      note(tr("'{name}' was answered with other numbers than yours in this class", { name: arriving.name }), remedy);
      continue;
    }
    if (here && here.written !== here.original && here.written !== arriving.written) {
      setAside(here, tr("{name} (earlier)", { name: here.name }));
      note(tr("'{name}' had other changes here", { name: here.name }), tr("That version is under Your models."));
    }
    replaceWork({ ...arriving, answers: merged(here?.answers ?? {}, arriving.answers) });
    if (Object.hasOwn(uploads, arriving.key)) await large.set(`cases:${arriving.key}`, uploads[arriving.key]);
  }
  if (student) preferences.set("student", student);
  const seed = works.find(({ sheet }) => sheet)?.seed;
  if (seed) preferences.set("seed", seed);
  resume(savedWork(opened) ?? savedWork(work.key) ?? work);
  if (notes.length) notify(notes);
}

async function hasOtherNumbers({ sheet, seed }) {
  return Boolean(settings.classroom && sheet) && (await ask("sheet", { sheet })).result?.seed !== seed;
}

/** An older file does not undo an answer that has since been found right. */
function merged(here, arriving) {
  const wins = ([name, { typed }]) => !here[name] || (typed.trim() && here[name].status !== "right");
  return { ...here, ...Object.fromEntries(Object.entries(arriving).filter(wins)) };
}
