// Scales with round ticks.

import { numberText } from "../core/words.js";

export function roundStep(rough) {
  const decade = 10 ** Math.floor(Math.log10(rough));
  return decade * [1, 2, 5, 10].find((factor) => factor * decade >= rough * (1 - 1e-9));
}

/** `share(value)` runs from 0 to 1. `widen` moves the ends out to ticks. */
export function linearAxis(low, high, count, widen) {
  if (!(high - low > 1e-290)) high = low + 1;
  const step = roundStep((high - low) / count);
  if (widen) [low, high] = [step * Math.floor(low / step + 1e-6), step * Math.ceil(high / step - 1e-6)];
  const first = Math.ceil(low / step - 1e-9);
  const ticks = Array.from({ length: Math.floor(high / step + 1e-9) - first + 1 }, (_, n) => (first + n) * step);
  return { ticks, labels: ticks.map((tick) => numberText(tick)), share: (value) => (value - low) / (high - low) };
}

/** At most nine decades: below that lies only the solver's rounding. */
export function logAxis(smallest, high, count) {
  const top = high > 0 ? Math.ceil(Math.log10(high) - 1e-9) : 1;
  const bottom = Math.min(top - 1, Math.max(top - 9, Math.floor(Math.log10(smallest))));
  const every = Math.ceil((top - bottom) / count);
  const ticks = Array.from({ length: Math.floor((top - bottom) / every) + 1 }, (_, n) => 10 ** (top - n * every));
  const share = (value) => (value > 0 ? (Math.log10(value) - bottom) / (top - bottom) : -1);
  return { ticks, labels: ticks.map((tick) => numberText(tick)), share };
}
