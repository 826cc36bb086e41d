// One panel of curves, in SVG. The pointer or the arrow keys read values off it.

import { linearAxis, logAxis, roundStep } from "./axes.js";
import { dateAxis, dateText } from "./dates.js";
import { element, shape } from "../core/dom.js";
import { numberText, tr } from "../core/words.js";

const TOP = 18;
const RIGHT = 18;
let made = 0;

export function swatch({ colour, dashes, dots }) {
  const mark = dots
    ? shape("circle", { cx: 10, cy: 5, r: 3.5, fill: colour })
    : shape("path", { d: "M1 5H19", stroke: colour, "stroke-width": 3, "stroke-dasharray": dashes });
  return shape("svg", { width: 20, height: 10, "aria-hidden": "true" }, mark);
}

/** A path through the points, less those that lie within a twentieth of a pixel of it. A null leaves a gap. */
function outline(points) {
  let [path, from, least, most] = ["", null, -Infinity, Infinity];
  points.forEach((point, n) => {
    const slope = ([x, y], slack = 0) => (y + slack - from[1]) / (x - from[0]);
    if (point && from && points[n + 1]) {
      [least, most] = [Math.max(least, slope(point, -0.05)), Math.min(most, slope(point, 0.05))];
      if (least <= slope(points[n + 1]) && slope(points[n + 1]) <= most) return;
    }
    if (point) path += `${from ? "L" : "M"}${point[0].toFixed(2)} ${point[1].toFixed(2)}`;
    [from, least, most] = [point, -Infinity, Infinity];
  });
  return path;
}

/** A curve between its points, as it is drawn. */
function between(times, values, time) {
  const after = Math.max(1, times.findIndex((known) => known >= time * (1 - 1e-6)));
  const share = (time - times[after - 1]) / (times[after] - times[after - 1]);
  return values[after - 1] + share * (values[after] - values[after - 1]);
}

export class Chart {
  #plot = null;
  #frame = null;
  #cursor = null;
  #clip = `clip-${made++}`;
  #svg = shape("svg", { "aria-hidden": "true" });
  #marks = shape("g");
  #readout = element("div", { class: "readout", role: "status", hidden: true });

  constructor() {
    this.node = element("div", { class: "chart", tabindex: 0, role: "group" }, this.#svg, this.#readout);
    new ResizeObserver(() => this.#draw()).observe(this.node);
    for (const type of ["pointermove", "pointerdown"]) this.node.addEventListener(type, (event) => this.#point(event));
    this.node.addEventListener("pointerleave", (event) => event.pointerType === "touch" || this.#read(null));
    this.node.addEventListener("blur", () => this.#read(null));
    this.node.addEventListener("keydown", (event) => this.#press(event));
  }

  /**
   * `curves` are `{label, colour, dashes, values, earlier, spread, dots}`. `earlier` is a pinned run at the same
   * `times`, and `spread` has stochastic `runs` and their `band` at `times` of its own. Curves of `dots` are data,
   * whose times have `dates`: they alone set the vertical axis, so that it holds still while a model is fitted to them.
   */
  show(plot) {
    this.#plot = plot;
    const names = plot.curves.map((curve) => curve.label).join(", ");
    this.node.setAttribute("aria-label", tr("Curves of {names}. The arrow keys read values.", { names }));
    this.#draw();
  }

  #draw() {
    const { clientWidth: width, clientHeight: height } = this.node;
    if (!this.#plot || !width) return;
    const { times, curves, timeLabel } = this.#plot;
    const bottom = height - (timeLabel ? 44 : 24);
    const dated = dateAxis(this.#plot.calendar, this.#plot.until, Math.max(3, width / 95));
    const title = timeLabel && dated ? tr("Date") : timeLabel;
    const across = dated ?? linearAxis(0, this.#plot.until, Math.max(3, width / 85), false);
    const up = this.#verticalAxis(Math.max(3, (bottom - TOP) / 42));
    const left = 14 + 7.4 * Math.max(7, ...up.labels.map((label) => label.length));
    const right = width - RIGHT;
    const x = (time) => left + across.share(time) * (right - left);
    const y = (value) => bottom - Math.min(1e3, Math.max(-1, up.share(value))) * (bottom - TOP);
    this.#frame = { left, right, bottom, x, y };
    const area = shape("rect", {
      x: left - 2,
      y: 0,
      width: Math.max(0, width - left),
      height: Math.max(0, bottom + (this.#plot.dates ? 4 : 2)),
    });
    const earlier = curves.filter((curve) => curve.earlier).map((curve) => this.#path(curve, curve.earlier, "earlier"));
    const present = curves.map((curve) => (curve.dots ? this.#dots(curve) : this.#path(curve, curve.values, "curve")));
    const spreads = curves.flatMap((curve) => (curve.spread ? this.#spread(curve) : []));
    const clipped = this.#plot.log || this.#plot.dates;
    this.#svg.replaceChildren(
      shape("clipPath", { id: this.#clip }, area),
      ...this.#grid(across, up),
      shape("text", { class: "axis-title", x: (left + right) / 2, y: height - 6 }, title),
      shape("g", { "clip-path": clipped && `url(#${this.#clip})` }, spreads, earlier, present, this.#marks),
      ...(this.#plot.dates ? [] : this.#names()),
    );
    this.#read(this.#cursor);
  }

  #verticalAxis(count) {
    let [low, high, smallest] = [0, 0, Infinity];
    const { curves, dates } = this.#plot;
    for (const { values, earlier, spread } of curves.filter(({ dots }) => dots || !dates)) {
      for (const value of values.concat(earlier ?? [], ...(spread?.band || []), ...(spread?.runs ?? []))) {
        [low, high] = [Math.min(low, value), Math.max(high, value)];
        if (value > 0) smallest = Math.min(smallest, value);
      }
    }
    if (dates) high *= 1.15;
    return this.#plot.log ? logAxis(smallest, high, count) : linearAxis(low, high, count, true);
  }

  #grid(across, up) {
    const { left, right, bottom, x, y } = this.#frame;
    const rules = up.ticks.map((tick) => `M${left} ${Math.round(y(tick)) + 0.5}H${right}`);
    const stubs = across.ticks.map((tick) => `M${Math.round(x(tick)) + 0.5} ${bottom}v5`);
    return [
      shape("path", { class: "grid", d: rules.join("") }),
      shape("path", { class: "axis", d: `M${left} ${bottom + 0.5}H${right}${stubs.join("")}` }),
      ...up.ticks.map((tick, n) => shape("text", { class: "up", x: left - 8, y: y(tick) + 4 }, up.labels[n])),
      ...across.ticks.map((tick, n) => shape("text", { x: x(tick), y: bottom + 19 }, across.labels[n])),
    ];
  }

  #points(values, times = this.#plot.times) {
    const { x, y } = this.#frame;
    const points = values.map((value, n) => (value === null ? null : [x(times[n]), y(value)]));
    return this.#plot.dates ? points.filter(Boolean) : points; // a missing report is no gap in the model
  }

  #path({ label, colour, dashes }, values, kind, times) {
    const style = { stroke: colour, "stroke-dasharray": dashes };
    return shape("path", { class: kind, "data-name": label, d: outline(this.#points(values, times)), ...style });
  }

  #dots({ label, colour, values }) {
    const marks = this.#points(values).map(([x, y]) => `M${x.toFixed(1)} ${y.toFixed(1)}h0`);
    const style = { stroke: colour, "stroke-width": marks.length > 150 ? 3.5 : 7 };
    return shape("path", { class: "dots", "data-name": label, d: marks.join(""), ...style });
  }

  #spread({ label, colour, spread: { times, band, runs } }) {
    const lines = runs.map((run) => this.#path({ label, colour }, run, runs.length > 1 ? "run" : "run alone", times));
    if (!band) return lines;
    const [low, high] = band.map((edge) => this.#points(edge, times).filter(Boolean));
    const points = [...low, ...high.reverse()].map((point) => point.map((at) => at.toFixed(1))).join(" ");
    return [shape("polygon", { class: "band", "data-name": label, points, fill: colour }), ...lines];
  }

  /** Each name stands at the top of its curve, so that nobody has to match colours. */
  #names() {
    const { left, right, bottom, x, y } = this.#frame;
    const taken = [];
    return this.#plot.curves.flatMap(({ label, colour, values }) => {
      const top = values.reduce((best, value, n) => (value > values[best] ? n : best), 0);
      const half = 4.5 * label.length + 3;
      const centre = Math.min(Math.max(x(this.#plot.times[top]), left + half + 4), right - half);
      const level = Math.min(Math.max(y(values[top]) - 7, 12), bottom - 6);
      const clear = (at) =>
        taken.every((box) => Math.abs(box.at - at) > box.half + half || Math.abs(box.level - level) > 14);
      const places = [0, 1, -1, 2, -2, 3, -3, 4, -4].map((shift) => centre + 16 * shift);
      const at = places.find((at) => at - half >= left && at + half <= right + 1 && clear(at));
      if (at === undefined) return [];
      taken.push({ at, level, half });
      return [shape("text", { class: "name", x: at, y: level, style: `--colour: ${colour}` }, label)];
    });
  }

  #point(event) {
    if (!this.#frame) return;
    const { left, right } = this.#frame;
    const share = (event.clientX - this.node.getBoundingClientRect().left - left) / (right - left);
    const { times, until } = this.#plot;
    const grain = roundStep(until / (right - left)); // so that the pointer can land on a round time
    const distance = (n) => Math.abs(times[n] - grain * Math.round((share * until) / grain));
    this.#read(times.reduce((best, _, n) => (distance(n) < distance(best) ? n : best), 0));
  }

  #press(event) {
    const step = { ArrowLeft: -1, ArrowRight: 1, PageDown: -25, PageUp: 25, Home: -1e9, End: 1e9 }[event.key];
    if (event.key === "Escape") this.#read(null);
    if (!step || !this.#frame) return;
    event.preventDefault();
    this.#read(Math.max(0, (this.#cursor ?? 0) + step * (event.shiftKey ? 10 : 1)));
  }

  #read(position) {
    if (!this.#plot?.times.length) position = null;
    this.#readout.hidden = position === null;
    this.#marks.replaceChildren();
    this.#cursor = position === null ? null : Math.min(position, this.#plot.times.length - 1);
    if (position === null) return;
    const [n, { times, curves }, { x, y, bottom, left, right }] = [this.#cursor, this.#plot, this.#frame];
    const cx = x(times[n]);
    const known = curves.filter(({ values }) => values[n] !== null);
    const dots = known.map(({ values, colour }) => shape("circle", { cx, cy: y(values[n]), r: 4, fill: colour }));
    this.#marks.append(shape("path", { class: "axis", d: `M${cx} ${TOP}V${bottom}` }), ...dots);
    const cell = (kind, ...content) => element("td", { class: kind }, content);
    const rows = curves.map((curve) => {
      const earlier = curve.earlier && cell("was", `(${numberText(curve.earlier[n], 5)})`);
      const edges = curve.spread?.band && curve.spread.band.map((edge) => between(curve.spread.times, edge, times[n]));
      const [lower, upper] = (edges || []).map((edge) => numberText(edge, 3));
      return element(
        "tr",
        {},
        cell("", swatch(curve), curve.label),
        cell("value", numberText(curve.values[n], 5)),
        earlier,
        edges && cell("was", tr("95%: {lower} to {upper}", { lower, upper })),
      );
    });
    const time = element("b", {}, tr("Time {time}", { time: numberText(times[n]) }));
    const date = this.#plot.dates?.[n] ?? dateText(this.#plot.calendar, times[n]);
    this.#readout.replaceChildren(time, date ? ` · ${date}` : "", element("table", {}, rows));
    const leftwards = cx > (left + right) / 2;
    this.#readout.style.left = `${leftwards ? cx - this.#readout.offsetWidth - 12 : cx + 12}px`;
  }
}
