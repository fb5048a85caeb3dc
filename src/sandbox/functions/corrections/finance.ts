import * as formulajs from "@formulajs/formulajs";
import { asDate, serialOf } from "../cells";
import { NUM, VALUE } from "../error-values";
import { total } from "./statistics";

/** The rate near `guess` at which `balance` is 0. The search widens until the sign changes, and then halves. */
function rateWhere(balance: (rate: number) => number, guess = 0.1): number | Error {
  const sign = Math.sign(balance(guess));
  for (let factor = 1.01; factor < 1e9; factor **= 1.25) {
    let far = [(1 + guess) * factor - 1, (1 + guess) / factor - 1].find((rate) => balance(rate) * sign <= 0);
    if (far === undefined) continue;
    let near = guess;
    for (let step = 0; step < 90; step++) {
      const middle: number = (near + far) / 2;
      if (balance(middle) * sign > 0) near = middle;
      else far = middle;
    }
    return sign ? far : guess;
  }
  return NUM;
}

const presentValue = (rate: number, flows: number[], years: number[]): number =>
  total(flows.map((flow, index) => flow / (1 + rate) ** years[index]));

function rateOfReturn(flows: number[], years: number[], guess?: number): number | Error {
  const changesSign = flows.some((flow) => flow > 0) && flows.some((flow) => flow < 0);
  return changesSign ? rateWhere((rate) => presentValue(rate, flows, years), guess) : NUM;
}

/** Gives `calculate` the years since the first date. */
function byDates(flows: number[], cells: unknown[], calculate: (years: number[]) => unknown): unknown {
  const dates = cells.map(asDate);
  if (dates.some((date) => date instanceof Error)) return VALUE;
  const days = (dates as Date[]).map((date) => Math.floor(serialOf(date)));
  const isSound = days.length === flows.length && days.every((day) => day >= days[0]);
  return isSound ? calculate(days.map((day) => (day - days[0]) / 365)) : NUM;
}

function cumulative(part: typeof formulajs.IPMT) {
  return (
    rate: number,
    periods: number,
    present: number,
    first: number,
    last: number,
    atStart: boolean,
  ): number | Error => {
    if (rate <= 0 || present <= 0 || first < 1 || first > last || last > periods) return NUM;
    const chosen = Array.from(
      { length: Math.trunc(last) - Math.trunc(first) + 1 },
      (_, step) => Math.trunc(first) + step,
    );
    return total(chosen.map((period) => part(rate, period, periods, present, 0, atStart) as number));
  };
}

export const FINANCE = {
  IRR: (flows: number[], guess?: number): number | Error => rateOfReturn(flows, [...flows.keys()], guess),
  XIRR: (flows: number[], dates: unknown[], guess?: number): unknown =>
    byDates(flows, dates, (years) => rateOfReturn(flows, years, guess)),
  XNPV: (rate: number, flows: number[], dates: unknown[]): unknown =>
    byDates(flows, dates, (years) => presentValue(rate, flows, years)),
  RATE: (
    periods: number,
    payment: number,
    present: number,
    future = 0,
    atStart = false,
    guess?: number,
  ): number | Error =>
    rateWhere((rate) => (formulajs.PV(rate, periods, payment, future, atStart) as number) - present, guess),
  CUMIPMT: cumulative(formulajs.IPMT),
  CUMPRINC: cumulative(formulajs.PPMT),
  DOLLARDE: (number: number, fraction: number): number | Error =>
    fraction < 1
      ? NUM
      : Math.trunc(number) + ((number % 1) * 10 ** Math.ceil(Math.log10(Math.trunc(fraction)))) / Math.trunc(fraction),
};
