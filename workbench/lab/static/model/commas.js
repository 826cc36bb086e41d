// Every box reads a decimal comma, with `readNumber`. Where that refuses one, as in 1,000, the reason is told.

import { ask } from "../core/ask.js";
import { notify } from "../core/feedback.js";
import { readNumber } from "../core/words.js";

// A text with a point is asked about in feedback.js. A sheet's answers are marked in both readings.
document.addEventListener(
  "change",
  async ({ target }) => {
    if (!target.matches("input:not([type])") || target.closest("#sheet")) return;
    if (!/^[^.]*,[^.]*$/.test(target.value) || !Number.isNaN(readNumber(target.value))) return;
    const warnings = (await ask("number", { typed: target.value }))?.result?.warnings;
    if (warnings?.length) notify(warnings);
  },
  true,
);
