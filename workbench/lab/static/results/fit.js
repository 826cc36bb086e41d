// Fitting the model to the chosen cases.

import { chosenCases } from "./cases.js";
import { byId, field, redraw } from "../core/dom.js";
import { Outcome } from "./outcome.js";
import { tr } from "../core/words.js";
import { on, save, setText, subject, update, work } from "../core/work.js";

// The fitted file replaces the present one, so it is offered only while that would lose no typing.
const outcome = new Outcome("fit", () => {
  byId("unused-fit").hidden = outcome.kept?.typed !== work.text || outcome.kept.written === work.written;
});

const fitRequest = () => ({ cases: chosenCases(), noise: work.fit.noise, forecast: Number(work.fit.forecast) });

/** The report has a fit in it once one has been run here. */
export const fitForReport = () => (outcome.kept && chosenCases() ? fitRequest() : {});

/** What the last fit reached, if it had this noise. */
export const fittedLikelihood = (noise) => (outcome.kept?.noise === noise ? outcome.kept.log_likelihood : null);

export const noises = () => [
  ["poisson", "Poisson"],
  ["negbin", tr("Negative binomial")],
  ["normal", tr("Normal (least squares)")],
];

function draw() {
  const ahead = [4, 8, 16, 32].map((count) => [count, tr("{count} reports", { count })]);
  const shared = { prefix: "fit", changed: save };
  redraw(
    byId("fit-fields"),
    field(work.fit, "noise", tr("Noise"), { ...shared, choices: noises(), flag: "--noise" }),
    field(work.fit, "forecast", tr("Forecast"), { ...shared, choices: [[0, tr("None")], ...ahead] }),
  );
}

byId("fit-form").addEventListener("submit", (event) => {
  event.preventDefault();
  if (chosenCases()) outcome.run({ ...subject(), ...fitRequest() });
  else outcome.refuse(tr("there are no case counts to fit"), tr("Choose an example or upload a file first."));
});

byId("use-fit").addEventListener("click", () => {
  update({ scenario: null }); // its values are in the fitted file
  setText(outcome.kept.written, "step");
  byId("fit-noise").focus();
});

on("opened language noise", draw);
on("cases", () => outcome.forget());
