// The reader's language. Each phrase given to `tr`, or marked in index.html, has its Spanish in spanish/.

import { settings } from "./dom.js";
import { thisBrowser } from "./storage.js";

// The server offers the browser's language, or the teacher's --lang. A new offer wins; after that, the reader's choice.
if (thisBrowser.get("offered language") !== settings.language) {
  thisBrowser.set("offered language", settings.language);
  thisBrowser.set("language", settings.language);
}
export let language = thisBrowser.get("language");

export const clockTime = (seconds) =>
  new Date(seconds * 1000).toLocaleString(language, { dateStyle: "medium", timeStyle: "short" });

export function tr(phrase, details = {}) {
  const words = (language === "es" && settings.spanish[phrase]) || phrase;
  return words.replace(/\{(\w+)\}/g, (_, name) => details[name]);
}

const fixedPhrases = [];
for (const node of document.querySelectorAll("[data-tr]")) {
  const phrase = node.textContent;
  fixedPhrases.push(() => (node.textContent = tr(phrase)));
}
for (const attribute of ["aria-label", "title"]) {
  for (const node of document.querySelectorAll(`[${attribute}]`)) {
    const phrase = node.getAttribute(attribute);
    fixedPhrases.push(() => node.setAttribute(attribute, tr(phrase)));
  }
}

function speak(chosen) {
  language = document.documentElement.lang = chosen;
  thisBrowser.set("language", chosen);
  fixedPhrases.forEach((write) => write());
  for (const button of document.querySelectorAll("[data-language]")) {
    button.setAttribute("aria-pressed", button.dataset.language === chosen);
  }
}

/** Make the page's language buttons work, and begin in the reader's language. */
export function offerLanguages(changed) {
  for (const button of document.querySelectorAll("[data-language]")) {
    button.addEventListener("click", () => {
      speak(button.dataset.language);
      changed();
    });
  }
  speak(language);
}

/** No thousands mark, which Spanish and English readers take in opposite ways. */
export function numberText(value, digits = 6) {
  if (value === null) return "–";
  const size = Math.abs(value);
  if (size >= 10 ** digits && size < 1e9) return value.toFixed(0);
  const rounded = Number(value.toPrecision(digits));
  return size && (size < 1e-4 || size >= 1e9) ? rounded.toExponential().replace("e+", "e") : String(rounded);
}

/** What was typed, with a decimal point or comma; NaN where it is no number, or could be two, as 1,000 could. */
export function readNumber(typed) {
  const text = typed.trim();
  if (/^-?[1-9]\d{0,2},\d{3}$/.test(text) || !/^[-+]?(\d+[.,]?\d*|[.,]\d+)(e[-+]?\d+)?$/i.test(text)) return NaN;
  const value = Number(text.replace(",", "."));
  return Number.isFinite(value) ? value : NaN;
}
