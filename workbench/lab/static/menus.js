// The menus at the top: models, lab sheets and downloads.

import { ask } from "./core/ask.js";
import { offerSeries } from "./results/cases.js";
import { shownNames, timeSpan } from "./results/curves.js";
import { byId, element, settings } from "./core/dom.js";
import { errand, notify } from "./core/feedback.js";
import { acceptFiles, fetchFile, saveFile } from "./core/files.js";
import { fitForReport } from "./results/fit.js";
import { item, menuOf } from "./core/menu.js";
import { handouts, openHandout } from "./classroom/seat.js";
import { openSheet } from "./sheet.js";
import { downloadAllWork, isWorkFile, openWorkFile } from "./sheet/portable.js";
import { forgetEverything } from "./core/storage.js";
import { tr } from "./core/words.js";
import { allWork, model, on, open, resume, subject, work } from "./core/work.js";

let offered = { models: [], sheets: [] };

async function openFromLibrary(name) {
  const start = await errand("open_model", { name });
  if (start) open(`library:${name}`, { name, ...start });
}

async function startAfresh() {
  if (!confirm(tr("This erases every model, answer and file that the lab keeps in this browser. Go on?"))) return;
  await forgetEverything();
  location.reload();
}

const titleOf = ({ text, name }) => text.match(/^\s*title\s*:([^#\n]+)/m)?.[1] ?? name;

function modelItems() {
  const own = allWork().filter(({ key }) => !/^(library|sheet|sent):/.test(key));
  const blank = () => open(`new:${Date.now()}`, { name: tr("my-model"), text: offered.blank });
  const heading = (text) => element("h3", {}, text);
  return [
    item(tr("New model"), "", blank, !offered.blank),
    item(tr("Open a file…"), "", () => byId("model-file").click()),
    item(tr("Open saved work…"), ".labwork", () => byId("model-file").click()),
    handouts().length > 0 && heading(tr("From your teacher")),
    ...handouts().map((sent) => item(sent.name, "", () => openHandout(sent))),
    own.length > 0 && heading(tr("Your models")),
    ...own.map((saved) => item(titleOf(saved), saved.name, () => resume(saved))),
    heading(tr("Library")),
    ...offered.models.map(({ name, title }) => item(title, name, () => openFromLibrary(name))),
    ...(settings.classroom ? [] : [element("hr"), item(tr("Erase my work from this browser…"), "", startAfresh)]),
  ];
}

function downloadItems() {
  const name = work.name.replace(/\.\w{1,5}$/, "");
  const made = (label, extension, task, more = () => ({})) => {
    const body = () => ({ ...subject(), extension, until: timeSpan(), show: shownNames(), ...more() });
    return item(label, extension, () => fetchFile(name + extension, task, body()), !model.sound);
  };
  return [
    item(tr("Reaction file"), ".rxn", () => saveFile(`${name}.rxn`, work.written)),
    made("SBML", ".xml", "download"),
    made("COPASI", ".cps", "download"),
    made(tr("Curves as a table"), ".csv", "download"),
    made(tr("Curves as a picture"), ".png", "download"),
    made(tr("Report"), ".html", "report", fitForReport),
    element("hr"),
    item(tr("All my work"), ".labwork", downloadAllWork),
  ];
}

const sheetItems = () => offered.sheets.map(({ name, title }) => item(title, "", () => openSheet(name)));
const menus = { "models-menu": modelItems, "sheets-menu": sheetItems, "download-menu": downloadItems };

const fillers = Object.entries(menus).map(([id, items]) => menuOf(byId(id), () => (work ? items() : [])));
const fillOpenMenus = () => fillers.forEach((fill) => fill());

export async function loadMenus() {
  offered = (await ask("menu", {})).result ?? offered;
  offerSeries(offered.series ?? []);
  if (work) fillOpenMenus();
  return offered;
}

acceptFiles(byId("model-file"), byId("editor-card"), async (upload) => {
  if (isWorkFile(upload)) return openWorkFile(upload);
  const result = await errand("import_model", { upload });
  if (result) open(`file:${Date.now()}`, { name: upload.name, text: result.text, files: result.files });
  if (result?.warnings.length) notify(result.warnings);
});

export function openOffer() {
  const { name, text, scenario, files } = settings.start;
  open(`offer:${settings.offer}`, { name, text, scenario, files });
}

on("language reconnected", loadMenus);
on("read", () => byId("download-menu").open && fillOpenMenus());
