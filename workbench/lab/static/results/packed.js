// Curves arrive as raw floats, end to end.

import { bytesOf } from "../core/files.js";

/** The table's `count` curves. What is not a finite number becomes null. */
export function curvesIn(table, count) {
  const floats = new (table.single ? Float32Array : Float64Array)(bytesOf(table.content).buffer);
  const length = floats.length / count;
  const curve = (n) => Array.from(floats.subarray(n * length, (n + 1) * length), (x) => (Number.isFinite(x) ? x : null));
  return Array.from({ length: count }, (_, n) => curve(n));
}
