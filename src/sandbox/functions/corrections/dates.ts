// Dates are JavaScript's, in UTC, as in Formula.js.
import * as formulajs from "@formulajs/formulajs";
import { asDate, serialInText, serialOf } from "../cells";
import { NUM, VALUE } from "../error-values";

const dayOf = (date: Date): number => Math.floor(serialOf(date));
const monthOf = (date: Date): number => date.getUTCFullYear() * 12 + date.getUTCMonth();
const endsFebruary = (date: Date): boolean =>
  date.getUTCMonth() === 1 && new Date(date.getTime() + 86_400_000).getUTCMonth() === 2;

/** Every month has 30 days. The American way also moves the end of February, for YEARFRAC at both ends. */
function days360(start: Date, end: Date, european = false, movesEnd = false): number {
  const first = !european && endsFebruary(start) ? 30 : Math.min(30, start.getUTCDate());
  const isCut = european || (movesEnd ? start.getUTCDate() : first) >= 30;
  const last = movesEnd && endsFebruary(start) && endsFebruary(end) ? 30 : Math.min(isCut ? 30 : 31, end.getUTCDate());
  return (monthOf(end) - monthOf(start)) * 30 + last - first;
}

function YEARFRAC(start: Date, end: Date, basis = 0): unknown {
  if (end < start) return YEARFRAC(end, start, basis);
  if (basis === 0 || basis === 4) return days360(start, end, basis === 4, basis === 0) / 360;
  return basis > 0 && basis < 4 ? formulajs.YEARFRAC(start, end, basis) : NUM;
}

function DATEDIF(start: Date, end: Date, unit: string): number | Error {
  const months = monthOf(end) - monthOf(start) - Number(end.getUTCDate() < start.getUTCDate());
  const daysAfter = (wholeMonths: number): number =>
    dayOf(end) -
    dayOf(new Date(Date.UTC(start.getUTCFullYear(), start.getUTCMonth() + wholeMonths, start.getUTCDate())));
  const spans: Record<string, number | undefined> = {
    Y: Math.floor(months / 12),
    M: months,
    D: daysAfter(0),
    YM: months % 12,
    YD: daysAfter(months - (months % 12)),
    MD: daysAfter(months),
  };
  return end < start ? NUM : (spans[unit.toUpperCase()] ?? NUM);
}

/** Numberings 1 and 2 start the week on Sunday and Monday, and 11 to 17 on Monday to Sunday. Others give NaN. */
function firstWeekday(numbering: number): number {
  if (numbering >= 11 && numbering <= 17) return (numbering - 10) % 7;
  return numbering === 1 || numbering === 2 ? numbering - 1 : Number.NaN;
}

function WEEKNUM(date: Date, numbering = 1): unknown {
  if (numbering === 21) return formulajs.ISOWEEKNUM(date);
  const newYear = new Date(Date.UTC(date.getUTCFullYear(), 0, 1));
  return Math.floor((dayOf(date) - dayOf(newYear) + ((newYear.getUTCDay() - firstWeekday(numbering) + 7) % 7)) / 7) + 1;
}

/** `weekend` is a code, or seven digits from Monday on with 1 for a day off. */
function workdayTest(weekend: unknown = 1, holidays: unknown[] = []): ((day: number) => boolean) | Error {
  const code = Number(weekend);
  const isMask = typeof weekend === "string" && /^(?=.*0)[01]{7}$/.test(weekend);
  if (!isMask && !/^1?[1-7]$/.test(String(weekend))) return NUM;
  const dates = holidays.filter((holiday) => holiday !== null).map(asDate);
  if (dates.some((date) => date instanceof Error)) return VALUE;
  const free = new Set((dates as Date[]).map(dayOf));
  const weekdaysOff = code < 10 ? [code + 4, code + 5] : [code - 5];
  return (day) => {
    const weekday = (day + 5) % 7;
    return !free.has(day) && !(isMask ? weekend[weekday] === "1" : weekdaysOff.some((off) => off % 7 === weekday));
  };
}

function workday(date: Date, days: number, weekend?: unknown, holidays?: unknown[]): Date | Error {
  const isWorkday = workdayTest(weekend, holidays);
  if (isWorkday instanceof Error) return isWorkday;
  let day = dayOf(date);
  for (let left = Math.abs(days); left > 0 && day >= 0; left -= Number(isWorkday(day))) day += Math.sign(days);
  return asDate(day);
}

function networkdays(start: Date, end: Date, weekend?: unknown, holidays?: unknown[]): number | Error {
  const isWorkday = workdayTest(weekend, holidays);
  if (isWorkday instanceof Error) return isWorkday;
  let count = 0;
  for (let day = dayOf(end < start ? end : start), last = dayOf(end < start ? start : end); day <= last; day++)
    count += Number(isWorkday(day));
  return end < start ? -count : count;
}

export const DATES = {
  DATE: (year: number, month: number, day: number): Date | Error =>
    year < 0 || year > 9999 ? NUM : asDate(new Date(Date.UTC(year < 1900 ? year + 1900 : year, month - 1, day))),
  DATEVALUE: (text: string): Date | Error => asDate(Math.floor(serialInText(text) ?? Number.NaN)),
  TIME(hour: number, minute: number, second: number): number | Error {
    const seconds = hour * 3600 + minute * 60 + second;
    return seconds < 0 ? NUM : (seconds % 86_400) / 86_400;
  },
  TIMEVALUE: (text: string): number => (serialInText(text) ?? Number.NaN) % 1,
  WEEKDAY(date: Date, numbering = 1): number | Error {
    if (numbering === 3) return (date.getUTCDay() + 6) % 7;
    return ((date.getUTCDay() - firstWeekday(numbering) + 7) % 7) + 1;
  },
  DAYS360: days360,
  WORKDAY: (date: Date, days: number, holidays?: unknown[]): Date | Error => workday(date, days, 1, holidays),
  "WORKDAY.INTL": workday,
  NETWORKDAYS: (start: Date, end: Date, holidays?: unknown[]): number | Error => networkdays(start, end, 1, holidays),
  "NETWORKDAYS.INTL": networkdays,
  YEARFRAC,
  DATEDIF,
  WEEKNUM,
};
