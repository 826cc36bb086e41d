// Choosing a file of case counts, and how it is to be read.

import { Channel } from "../core/ask.js";
import { byId, element, field, redraw, trusted } from "../core/dom.js";
import { problemBoxes } from "../core/feedback.js";
import { acceptFiles } from "../core/files.js";
import { large } from "../core/storage.js";
import { language, tr } from "../core/words.js";
import { announce, model, on, save, update, work } from "../core/work.js";

const UPLOADED = ":uploaded";
let bundled = [];
let upload = null;
let table = null;
let lastAsked = null;

/** What a request says about the cases, or null when none are chosen. */
export function chosenCases() {
  const options = Object.fromEntries(Object.entries(work.reading).filter(([, value]) => value));
  if (work.series === UPLOADED) return upload && { upload, options };
  if (work.series === ":sheet") return { sheet: work.sheet, seed: work.seed, options };
  return work.series ? { series: work.series, options } : null;
}

/** Stands for `chosenCases()` and its language, without the file's content. */
export const casesKey = () => JSON.stringify([work.series, upload?.id, chosenCases()?.options, language]);

export function offerSeries(names) {
  bundled = names;
  if (work) drawSources();
}

const preview = new Channel(
  "cases",
  ({ result, problems }, _, newest) => {
    if (!newest) return;
    redraw(byId("cases-preview"), result ? trusted(result.html) : problemBoxes(problems));
    byId("cases-preview").removeAttribute("aria-busy");
    if (problems) [byId("reading").open, lastAsked] = [true, null];
  },
  (message) => {
    table = message.table ?? table;
    if (message.table) drawOptions();
  },
);

function refresh() {
  const cases = chosenCases();
  byId("reading").hidden = !cases || !table;
  if (!cases) {
    preview.cancel();
    lastAsked = null;
    const advice = tr("Choose an example, or upload a CSV or Excel file with a date or week and a count on each row.");
    byId("cases-preview").removeAttribute("aria-busy");
    return redraw(byId("cases-preview"), element("p", { class: "hint" }, advice));
  }
  const observed = model.reading?.observed ?? [];
  const wanted = JSON.stringify([casesKey(), observed]);
  if (work.tab !== "fit" || wanted === lastAsked) return;
  lastAsked = wanted;
  byId("cases-preview").setAttribute("aria-busy", "true");
  preview.send({ cases, observed });
}

function drawSources() {
  const own = [upload && [UPLOADED, upload.name], work.sheetCases && [":sheet", work.sheetCases]];
  const examples = bundled.filter((name) => name !== work.sheetCases).map((name) => [name, name]);
  const choices = [["", tr("Choose…")], ...own.filter(Boolean), ...examples];
  byId("series").replaceChildren(...choices.map(([value, text]) => element("option", { value }, text)));
  byId("series").value = work.series;
}

function optionChanged(name) {
  if (name === "sheet") update({ reading: { sheet: work.reading.sheet } });
  if (name === "whereColumn") work.reading.whereValue = "";
  if (name === "whereColumn2") work.reading.whereValue2 = "";
  save();
  announce("cases");
}

function drawOptions() {
  byId("reading").hidden = false;
  const make = (name, label, flag, options) => {
    return field(work.reading, name, label, { prefix: "read", flag, changed: optionChanged, ...options });
  };
  const menu = (name, label, flag, choices, blank = tr("Automatic")) => {
    return make(name, label, flag, { choices: [["", blank], ...choices] });
  };
  const same = (names) => names.map((name) => [name, name]);
  const filter = (n) => [
    menu(`whereColumn${n}`, n ? tr("And where") : tr("Only rows where"), "--where", same(table.columns), "–"),
    work.reading[`whereColumn${n}`] &&
      menu(`whereValue${n}`, tr("Is"), null, same(table.values[work.reading[`whereColumn${n}`]] ?? []), tr("Choose…")),
  ];
  redraw(
    byId("reading-fields"),
    table.sheets.length > 1 && menu("sheet", tr("Worksheet"), "--sheet", same(table.sheets)),
    menu("time", tr("Date or week"), "--time", same(table.columns)),
    work.reading.time && menu("time2", tr("Together with"), null, same(table.columns), "–"),
    menu("count", tr("Counts"), "--count", same(table.columns)),
    filter(""),
    work.reading.whereValue ? filter("2") : [],
    menu("cumulative", tr("Running totals"), "--cumulative", [["yes", tr("Yes")]], tr("No")),
    work.reading.cumulative &&
      menu("revisions", tr("If a total falls, trust"), "--revisions", [
        ["later", tr("The later")],
        ["earlier", tr("The earlier")],
      ]),
    menu("absent", tr("Absent rows are"), "--absent", [
      ["missing", tr("Missing")],
      ["zero", tr("Zero")],
    ]),
    menu("blank", tr("Blank cells are"), "--blank", [
      ["missing", tr("Missing")],
      ["zero", tr("Zero")],
    ]),
    menu("every", tr("Add up by"), "--every", [
      ["day", tr("Day")],
      ["week", tr("Week")],
      ["month", tr("Month")],
    ]),
    menu("weeks", tr("Weeks start on"), "--weeks", [
      ["epi", tr("Sunday (epi)")],
      ["iso", tr("Monday (ISO)")],
    ]),
    menu("totals", tr("Doubtful totals"), "--totals", [
      ["drop", tr("Leave out")],
      ["add", tr("Add to the rest")],
    ], tr("Ask")),
    menu("date_order", tr("Dates"), "--date-order", [
      ["dmy", tr("Day first")],
      ["mdy", tr("Month first")],
      ["ymd", tr("Year first")],
    ]),
    menu("decimal", tr("Decimal mark"), "--decimal", [
      ["point", tr("Point")],
      ["comma", tr("Comma")],
    ]),
    menu("covers", tr("A date is its interval's"), "--covers", [
      ["following", tr("Start")],
      ["preceding", tr("End")],
    ]),
    make("year", tr("Year"), "--year", { size: 6, inputmode: "numeric" }),
    make("start", tr("Time 0 is"), "--start", { size: 11 }),
  );
}

function choose(series) {
  update({ series, reading: {}, counts: null });
  table = null;
  byId("reading").open = false;
  byId("cases-preview").replaceChildren(element("p", { class: "hint" }, tr("Working…")));
  drawSources();
  announce("cases");
}

byId("series").addEventListener("change", (event) => choose(event.target.value));
byId("upload").addEventListener("click", () => byId("case-file").click());
acceptFiles(byId("case-file"), byId("fit"), async (file) => {
  upload = { ...file, id: Date.now() };
  await large.set(`cases:${work.key}`, upload);
  choose(UPLOADED);
});

on("opened", async () => {
  const { key } = work;
  upload = table = lastAsked = null;
  preview.cancel();
  const kept = await large.get(`cases:${key}`);
  if (key !== work.key) return;
  upload = kept ?? null;
  drawSources();
  announce("recalled");
});
on("language", drawSources);
on("cases recalled read tab language", refresh);
