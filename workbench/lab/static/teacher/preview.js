// The curves of one model, as its student sees them.

import { ask, Channel } from "../core/ask.js";
import { Chart } from "../results/chart.js";
import { element, redraw, settings } from "../core/dom.js";
import { problemBoxes } from "../core/feedback.js";
import { bytesOf } from "../core/files.js";

/** A reply to "curves": its table holds the times and then each column, end to end. */
export function unpacked({ table, columns, until }) {
  const floats = new (table.single ? Float32Array : Float64Array)(bytesOf(table.content).buffer);
  const length = floats.length / (columns.length + 1);
  const part = (n) => Array.from(floats.subarray(n * length, (n + 1) * length), (x) => (Number.isFinite(x) ? x : null));
  return { until, times: part(0), values: new Map(columns.map((name, n) => [name, part(n + 1)])) };
}

export const subjectOf = ({ text, values, scenario }) => ({ text, values, scenario });

export class Preview {
  #charts = [new Chart(), new Chart()];
  #trouble = element("div");
  #channel = new Channel("curves", (answer, body) => this.#draw(answer, body));
  #shown = null;

  constructor(container) {
    container.classList.add("preview");
    container.append(this.#trouble, ...this.#charts.map((chart) => chart.node));
    this.clear();
  }

  show(model) {
    this.#shown = { ...subjectOf(model), until: model.until, show: model.show };
    this.#channel.send(this.#shown);
  }

  clear() {
    this.#shown = null;
    this.#channel.cancel();
    this.#trouble.replaceChildren();
    for (const chart of this.#charts) chart.node.hidden = true;
  }

  /** People and mosquitoes get a panel each. */
  async #draw({ result, problems }, body) {
    const reading = result && (await ask("read", subjectOf(body))).result;
    if (body !== this.#shown) return;
    redraw(this.#trouble, problemBoxes(problems?.slice(0, 2) ?? []));
    const run = reading && unpacked(result);
    const { colours } = settings;
    const curves = (reading?.quantities ?? [])
      .filter(({ name }) => run.values.has(name))
      .map((curve, n) => ({ ...curve, colour: colours[n % colours.length], values: run.values.get(curve.name) }));
    const panels = [0, 1].map((panel) => curves.filter((curve) => curve.panel === panel)).filter((one) => one.length);
    this.#charts.forEach((chart, n) => {
      chart.node.hidden = !panels[n];
      const timeLabel = n === panels.length - 1 ? reading.time_label : "";
      if (panels[n]) chart.show({ times: run.times, until: run.until, curves: panels[n], timeLabel, log: false });
    });
  }
}
