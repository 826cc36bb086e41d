// A reminder of the reaction file's lines.

import { byId, element, redraw } from "../core/dom.js";
import { tr } from "../core/words.js";

const lines = () => [
  ["S + I -> 2 I @ beta", tr("A reaction. Its rate is the constant times what stands on the left: beta*S*I.")],
  ["S -> I ; beta*S*I/N", tr("A reaction with its whole rate written out.")],
  ["0 -> S @ b\nS -> 0 @ mu", tr("Births and deaths. 0 means nothing.")],
  ["beta = 0.3", tr("A parameter, which gets a slider. Write decimals with a point.")],
  ["S(0) = 990", tr("A starting value. Other species start at 0.")],
  ["N = S + I + R", tr("A definition. It holds at all times, and can be drawn.")],
  ["at time >= 60: beta = 0.1", tr("An event, such as the start of a control campaign.")],
  ["at I > 100 wait 7 days: beta = 0.1", tr("An event that happens some time after its condition turns true.")],
  ["every 30 days from 60: X = X/2", tr("A repeated event. Add 'until' and a time to end it.")],
  ["latency = 5 days\nmu = 0.1 per day", tr("A value with its unit, in English or Spanish. It is converted for you.")],
  ["E -> I @ 1/latency in 3 stages", tr("A wait that is seldom much shorter or longer than its mean.")],
  ["start date: 2015-05-17", tr("The date of time 0. With it, you can write dates in place of times.")],
  ["f(T, low) = max(0, T - low)", tr("A function of your own, to use in any formula.")],
  ['temp = series("weather.csv", "temp_c")', tr("A column of a table, joined by straight lines.")],
  ["observe cases = new(I)", tr("What a case file counts: here, the arrivals in I during each interval.")],
  ["fit beta in 0.01 .. 2", tr("A parameter for a fit to estimate, with its bounds.")],
  ["time unit: day", tr("The unit of time: day, week, month or year, written in English.")],
  ["# ...", tr("A comment, for people to read.")],
];

byId("help-open").addEventListener("click", () => {
  const cells = ([code, meaning]) => [element("td", {}, element("code", {}, code)), element("td", {}, meaning)];
  const keys = tr(
    "Tab moves between controls. The arrow keys move a slider, change tab, or read values off the curves.",
  );
  const table = element(
    "table",
    {},
    lines().map((line) => element("tr", {}, cells(line))),
  );
  redraw(byId("help-body"), table, element("p", {}, keys));
  byId("help").showModal();
});
