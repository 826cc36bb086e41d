// Starting the page: each part listens for the news of work.js.

import "./model/editor.js";
import "./model/data_files.js";
import "./model/reading.js";
import "./model/sliders.js";
import "./results/curves.js";
import "./results/peaks.js";
import "./results/threshold.js";
import "./results/tabs.js";
import "./results/scan.js";
import "./model/help.js";
import "./results/enlarge.js";
import { takeSeat } from "./classroom/seat.js";
import { settings } from "./core/dom.js";
import { notify } from "./core/feedback.js";
import { loadMenus, openOffer } from "./menus.js";
import { openSheet, setSeed } from "./sheet.js";
import { thisTab } from "./core/storage.js";
import { offerLanguages, tr } from "./core/words.js";
import { announce, on, resume, savedWork, work } from "./core/work.js";

let warned = false;
on("unsaved", () => {
  const remedy = tr("Download the reaction file before you close or reload the page.");
  if (!warned) notify([{ severity: "warning", message: tr("this browser is not keeping your work"), remedy }]);
  warned = true;
});

async function start() {
  offerLanguages(() => work && announce("language"));
  const seed = new URLSearchParams(location.search).get("seed");
  setSeed(Number(seed));
  history.replaceState(null, "", "/");
  const menus = loadMenus();
  const elsewhere = settings.classroom && (await takeSeat());
  // A reload returns to what was open, and so does another computer in a class. Otherwise a new tab, or a lab started
  // with something else, opens what the lab offers.
  const last = (!thisTab.get("offer") && elsewhere) || { offer: thisTab.get("offer"), opened: thisTab.get("open") };
  const reloaded = last.offer === settings.offer && savedWork(last.opened);
  if (reloaded) resume(reloaded);
  const sheet = reloaded ? seed && reloaded.sheet : settings.start.sheet && (await menus).sheets[0]?.name;
  if (sheet) await openSheet(sheet);
  if (!work) openOffer();
  thisTab.set("offer", settings.offer);
  if (!reloaded && work.written !== work.original) {
    const remedy = tr("Press Start again to see the original file.");
    notify([{ severity: "warning", message: tr("this is your edited version, as you left it"), remedy }]);
  }
}

start();
