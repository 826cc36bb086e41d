// What a class adds to a student's page: their name and code, the teacher's models, and a way to leave.

import { ask } from "../core/ask.js";
import { byId, element, settings } from "../core/dom.js";
import { errand } from "../core/feedback.js";
import { item, menuOf } from "../core/menu.js";
import { bundle, takeIn } from "../sheet/portable.js";
import { largeInBrowser, preferences, thisBrowser, thisTab } from "../core/storage.js";
import { clearIfSent, server, startSyncing, sync, unsent } from "./sync.js";
import { tr } from "../core/words.js";
import { allWork, on, open, savedWork } from "../core/work.js";

const RECENT = 90 * 60;
let stopSyncing;
let announced = 0;

export const handouts = () => server.reply?.handouts ?? [];

/** It opens as a model of its own, so the student's work stays as it is. */
export async function openHandout({ id }) {
  const start = await errand("handout", { id });
  if (start) open(`sent:${id}`, start);
}

function announceHandout() {
  const [newest] = handouts();
  if (!newest || newest.id <= Math.max(announced, thisTab.get("handout"))) return;
  announced = newest.id;
  if (savedWork(`sent:${newest.id}`) || Date.now() / 1000 - newest.at > RECENT) return;
  const close = () => (thisTab.set("handout", newest.id), notice.remove());
  const notice = element(
    "div",
    { id: "handout" },
    element("strong", {}, tr("Your teacher has sent a model: {name}", { name: newest.name })),
    element("p", {}, tr("Your own work stays as it is. Both are in the menus above.")),
    element("button", { class: "primary", onclick: () => (close(), openHandout(newest)) }, tr("Open")),
    element("button", { onclick: close }, tr("Later")),
  );
  byId("handout")?.remove();
  byId("notices").append(notice);
}

async function leave() {
  await sync();
  if (unsent().length) await sync(); // the first may have been under way before the last change
  const warning = tr("Your last changes have not reached the class, and would stay on this computer. Leave anyway?");
  if (unsent().length && !confirm(warning)) return;
  const { problems } = await ask("leave", {});
  if (problems?.[0].code === "offline") return alert(tr("The lab is not answering. To leave, close the whole browser."));
  stopSyncing();
  clearIfSent(preferences);
  thisTab.keys().forEach(thisTab.remove);
  location.reload();
}

/** Answers that were checked outside the class are marked again. */
async function bringFromBrowser() {
  const saved = await bundle(allWork(thisBrowser), largeInBrowser);
  for (const answer of saved.works.flatMap(({ answers }) => Object.values(answers))) {
    Object.assign(answer, { pending: Boolean(answer.status), status: null });
  }
  await takeIn(saved);
}

function items() {
  const { title, code } = settings.classroom;
  const card = element(
    "div",
    { class: "seat-card" },
    element("h3", {}, title),
    tr("Your personal code"),
    element("output", { id: "personal-code" }, code),
    element("span", { class: "hint" }, tr("With it you can go on at any computer. Keep it to yourself.")),
  );
  const earlier = allWork(thisBrowser).length > 0;
  return [
    card,
    element("hr"),
    earlier && item(tr("Bring in work done here outside the class"), "", bringFromBrowser),
    item(tr("Leave this computer"), "", leave),
  ];
}

/** Gives what the student last had open, at whichever computer. */
export async function takeSeat() {
  document.head.append(element("link", { rel: "stylesheet", href: "/static/classroom/seat.css" }));
  const name = element("span", {}, settings.classroom.name);
  const summary = element("summary", {}, element("i"), name);
  const menu = element("details", { class: "menu", id: "seat-menu" }, summary, element("div", { class: "items" }));
  byId("download-menu").after(menu);
  menuOf(menu, items);
  on("connection language", () => {
    name.textContent = settings.classroom.name = server.reply?.name ?? settings.classroom.name;
    menu.dataset.connected = !server.problems;
    summary.title = server.problems ? tr("Not connected. Your work waits in this browser.") : tr("Saved in the class");
  });
  on("synced", announceHandout);
  stopSyncing = await startSyncing();
  return server.reply;
}
