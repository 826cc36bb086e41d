// Many students' curves, in type that can be read from the back of a room.

import { linearAxis, logAxis } from "../results/axes.js";
import { redraw, settings, shape } from "../core/dom.js";

export class Overlay {
  #plot = null;
  #timer = null;
  #svg = shape("svg", { role: "img" });

  /** `picked(student)` hears of a press on a curve. */
  constructor(container, picked) {
    Object.assign(this, { container, picked });
    container.append(this.#svg);
    new ResizeObserver(() => this.#draw()).observe(container);
  }

  /** `lines` are `{student, values}`, all at the same `times`. */
  show(plot) {
    this.#plot = plot;
    this.#timer ??= setTimeout(() => ((this.#timer = null), this.#draw()), 250);
  }

  #draw() {
    const { clientWidth: width, clientHeight: height } = this.container;
    if (!this.#plot?.lines.length || !width) return redraw(this.#svg);
    const { lines, times, until, label, timeLabel, log } = this.#plot;
    const em = parseFloat(getComputedStyle(this.container).fontSize);
    const [top, bottom, right] = [2.4 * em, height - 3.4 * em, width - 1.6 * em];
    const across = linearAxis(0, until, Math.max(3, width / (7 * em)), false);
    const up = verticalAxis(lines, log, Math.max(3, (bottom - top) / (3.6 * em)));
    const left = em * (1.4 + 0.6 * Math.max(...up.labels.map((text) => text.length)));
    const x = (time) => left + across.share(time) * (right - left);
    const y = (value) => bottom - Math.max(0, up.share(value)) * (bottom - top);
    const path = (values) => {
      const step = (value, n) => `${n && values[n - 1] !== null ? "L" : "M"}${x(times[n]).toFixed(1)} ${y(value).toFixed(1)}`;
      return values.map((value, n) => (value === null ? "" : step(value, n))).join("");
    };
    const colours = settings.colours.filter((colour) => colour !== "#000000");
    const curves = lines.map(({ student, values }) => {
      const stroke = colours[student % colours.length];
      return shape("path", { class: "one", d: path(values), stroke, onclick: () => this.picked(student) });
    });
    this.#svg.setAttribute("aria-label", label);
    redraw(
      this.#svg,
      shape("path", { class: "rules", d: up.ticks.map((tick) => `M${left} ${y(tick)}H${right}`).join("") }),
      up.ticks.map((tick, n) => shape("text", { class: "up", x: left - em / 2, y: y(tick) + em / 3 }, up.labels[n])),
      across.ticks.map((tick, n) => shape("text", { x: x(tick), y: bottom + 1.4 * em }, across.labels[n])),
      shape("text", { class: "title", x: (left + right) / 2, y: height - em / 2 }, timeLabel),
      shape("text", { class: "title name", x: left, y: 1.5 * em }, label),
      curves,
    );
  }
}

function verticalAxis(lines, log, count) {
  let [low, high, smallest] = [0, 0, Infinity];
  for (const value of lines.flatMap(({ values }) => values)) {
    [low, high] = [Math.min(low, value), Math.max(high, value)];
    if (value > 0) smallest = Math.min(smallest, value);
  }
  return log ? logAxis(smallest, high, count) : linearAxis(low, high, count, true);
}
