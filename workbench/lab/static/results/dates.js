// Dates for a model that has a start date. `calendar` is `{start, days}`: that date, and the days in a unit of time.

const DAY = 86400e3;
const DAY_STEPS = [1, 2, 7, 14];
const MONTH_STEPS = [1, 2, 3, 6, 12, 24, 60, 120, 240, 600, 1200, 2400, 6000];

const timeOf = ({ start, days }, moment) => (moment - Date.parse(start)) / DAY / days;
// Times arrive in single precision, so one may fall just short of its midnight.
const momentOf = ({ start, days }, time) => Date.parse(start) + Math.round(time * (1 + 1e-7) * days * 86400) * 1000;

/** The day that holds a time; null with no calendar, or past its end. */
export function dateText(calendar, time) {
  const date = calendar && new Date(momentOf(calendar, time));
  return date?.getUTCFullYear() < 1e4 ? date.toISOString().slice(0, 10) : null;
}

/** The time of a date typed as 2015-12-31, or null. */
export function readDate(calendar, typed) {
  const time = calendar ? timeOf(calendar, Date.parse(typed.trim())) : NaN;
  return dateText(calendar, time) === typed.trim() ? time : null;
}

/** As `linearAxis`, with the starts of days, months or years for ticks. Null if there are not two. */
export function dateAxis(calendar, until, count) {
  if (!dateText(calendar, until)) return null;
  const [first, span] = [new Date(calendar.start), until * calendar.days];
  const days = DAY_STEPS.find((step) => span / step <= count * 0.8);
  const months = MONTH_STEPS.find((step) => span / 30.4 / step <= count) ?? 12000;
  const opening = Math.floor((12 * first.getUTCFullYear() + first.getUTCMonth()) / months) * months;
  const tick = (n) => (days ? +first + n * days * DAY : Date.UTC(1970, opening + n * months - 12 * 1970));
  const times = Array.from({ length: Math.ceil(count) + 2 }, (_, n) => timeOf(calendar, tick(n)));
  const ticks = times.filter((time) => time >= 0 && time <= until);
  const labels = ticks.map((time) => dateText(calendar, time).slice(0, days ? 10 : months < 12 ? 7 : 4));
  return ticks.length > 1 ? { ticks, labels, share: (time) => time / until } : null;
}
