// The menus at the top: models, lab sheets and downloads.

import { ask } from "./core/ask.js";
import { offerSeries } from "./results/cases.js";
import { shownNames, timeSpan } from "./results/curves.js";
import { byId, element, redraw, settings } from "./core/dom.js";
import { errand, notify } from "./core/feedback.js";
import { acceptFiles, fetchFile, saveFile } from "./core/files.js";
import { fitForReport } from "./results/fit.js";
import { openSheet } from "./sheet.js";
import { forgetEverything, preferences } from "./core/storage.js";
import { tr } from "./core/words.js";
import { model, on, open, resume, savedWork, subject, work } from "./core/work.js";

let offered = { models: [], sheets: [] };

function item(label, note, action, disabled = false) {
  const onclick = ({ target }) => {
    close(target.closest("details"), true);
    action();
  };
  return element("button", { onclick, disabled }, element("span", {}, label), note && element("small", {}, note));
}

function close(menu, refocus) {
  menu.open = false;
  if (refocus) menu.firstChild.focus();
}

/** A model that is not in the library is listed from then on, so that opening another never loses it. */
export function openOwn(key, start) {
  const others = (preferences.get("own") ?? []).filter((other) => other !== key);
  preferences.set("own", [key, ...others]);
  open(key, start);
}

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
  const own = (preferences.get("own") ?? []).map(savedWork).filter(Boolean);
  const blank = () => openOwn(`new:${Date.now()}`, { name: tr("my-model"), text: offered.blank });
  const heading = (text) => element("h3", {}, text);
  return [
    item(tr("New model"), "", blank, !offered.blank),
    item(tr("Open a file…"), "", () => byId("model-file").click()),
    own.length > 0 && heading(tr("Your models")),
    ...own.map((saved) => item(titleOf(saved), saved.name, () => resume(saved))),
    heading(tr("Library")),
    ...offered.models.map(({ name, title }) => item(title, name, () => openFromLibrary(name))),
    element("hr"),
    item(tr("Erase my work from this browser…"), "", startAfresh),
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
  ];
}

const sheetItems = () => offered.sheets.map(({ name, title }) => item(title, "", () => openSheet(name)));
const menus = { "models-menu": modelItems, "sheets-menu": sheetItems, "download-menu": downloadItems };

function fillOpenMenus() {
  for (const [id, items] of Object.entries(menus)) if (byId(id).open) redraw(byId(id).lastChild, items());
}

for (const [id, items] of Object.entries(menus)) {
  const menu = byId(id);
  menu.firstChild.addEventListener("click", () => redraw(menu.lastChild, work ? items() : []));
  for (const type of ["click", "focusin"]) {
    document.addEventListener(type, (event) => event.composedPath().includes(menu) || close(menu));
  }
  menu.addEventListener("keydown", (event) => {
    if (event.key === "Escape") close(menu, true);
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!step || !menu.open) return;
    event.preventDefault();
    const stops = [...menu.querySelectorAll("summary, button:enabled")];
    stops.at((stops.indexOf(document.activeElement) + step) % stops.length).focus();
  });
}

export async function loadMenus() {
  offered = (await ask("menu", {})).result ?? offered;
  offerSeries(offered.series ?? []);
  if (work) fillOpenMenus();
  return offered;
}

acceptFiles(byId("model-file"), byId("editor-card"), async (upload) => {
  const result = await errand("import_model", { upload });
  if (result) openOwn(`file:${Date.now()}`, { name: upload.name, text: result.text });
  if (result?.warnings.length) notify(result.warnings);
});

export function openOffer() {
  const { name, text, scenario } = settings.start;
  openOwn(`offer:${settings.offer}`, { name, text, scenario });
}

on("language reconnected", loadMenus);
on("read", () => byId("download-menu").open && fillOpenMenus());
