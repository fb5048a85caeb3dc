// Formula.js gives several of Excel's older names the newer function's meaning, and its inverses stop at a few digits.
import * as formulajs from "@formulajs/formulajs";
import { DIV0, NUM } from "../error-values";
import { incompleteBeta, lnBeta, lnGamma } from "./incomplete-beta";
import { combinations } from "./maths";
import { total } from "./statistics";

type Family = Record<string, Record<string, (...values: unknown[]) => number>>;
const { CHISQ, GAMMA, HYPGEOM, LOGNORM, NEGBINOM, NORM } = formulajs as unknown as Family;

/** Where a rising function reaches `share`, by halving. */
function inverse(rising: (x: number) => number, share: number, upper = Number.POSITIVE_INFINITY): number {
  let low = 0;
  let high = Math.min(1, upper);
  while (high < upper && rising(high) < share) high *= 2;
  for (let step = 0; step < 1100 && high - low > high * 1e-15; step++) {
    const middle = (low + high) / 2;
    if (rising(middle) < share) low = middle;
    else high = middle;
  }
  return high;
}

export function tRightTail(x: number, degrees: number): number {
  const tail = incompleteBeta(degrees / (degrees + x * x), degrees / 2, 0.5) / 2;
  return x < 0 ? 1 - tail : tail;
}

function tForTwoTails(probability: number, degrees: number): number {
  return probability < 1 ? inverse((x) => -2 * tRightTail(x, degrees), -probability) : 0;
}

export const fRightTail = (x: number, first: number, second: number): number =>
  incompleteBeta(second / (second + first * x), second / 2, first / 2);

function fDistribution(x: number, first: number, second: number, cumulative: boolean): number {
  const sum = first * x + second;
  return (
    (betaDistribution((first * x) / sum, first / 2, second / 2, cumulative) as number) *
    (cumulative ? 1 : (first * second) / sum ** 2)
  );
}

export const chiRightTail = (x: number, degrees: number): number => 1 - CHISQ.DIST(x, degrees, true);
export const normal = (x: number, cumulative: boolean): number => NORM.DIST(x, 0, 1, cumulative);

function binomial(successes: number, trials: number, share: number): number {
  const ways = combinations(trials, successes);
  const plain = ways * share ** successes * (1 - share) ** (trials - successes);
  if (ways < 1e200 || share === 0 || share === 1) return plain || 0;
  const lnWays = lnGamma(trials + 1) - lnGamma(successes + 1) - lnGamma(trials - successes + 1);
  return Math.exp(lnWays + successes * Math.log(share) + (trials - successes) * Math.log1p(-share));
}

function binomialRange(trials: number, share: number, least: number, most = least): number | Error {
  if (least > most || most > trials) return NUM;
  return total(Array.from({ length: most - least + 1 }, (_, step) => binomial(least + step, trials, share)));
}

function betaDistribution(
  x: number,
  alpha: number,
  beta: number,
  cumulative: boolean,
  lower = 0,
  upper = 1,
): number | Error {
  if (x < lower || x > upper || lower === upper) return NUM;
  const share = (x - lower) / (upper - lower);
  if (cumulative) return incompleteBeta(share, alpha, beta);
  return (share ** (alpha - 1) * (1 - share) ** (beta - 1)) / Math.exp(lnBeta(alpha, beta)) / (upper - lower);
}

function hypergeometric(
  successes: number,
  sample: number,
  marked: number,
  population: number,
  cumulative = false,
): number | Error {
  const least = Math.max(0, sample + marked - population);
  if (successes > Math.min(sample, marked) || successes < least || !marked || Math.max(sample, marked) > population)
    return NUM;
  const first = cumulative ? least : successes;
  return total(
    Array.from({ length: successes - first + 1 }, (_, step) =>
      HYPGEOM.DIST(first + step, sample, marked, population, false),
    ),
  );
}

export const DISTRIBUTIONS = {
  NORMSDIST: (x: number, cumulative = true): number => normal(x, cumulative),
  LOGNORMDIST: (x: number, mean: number, deviation: number, cumulative = true): number =>
    LOGNORM.DIST(x, mean, deviation, cumulative),
  "T.DIST": (x: number, degrees: number, cumulative: boolean): number =>
    cumulative
      ? tRightTail(-x, degrees)
      : Math.exp(lnGamma((degrees + 1) / 2) - lnGamma(degrees / 2)) /
        Math.sqrt(degrees * Math.PI) /
        (1 + (x * x) / degrees) ** ((degrees + 1) / 2),
  "T.DIST.RT": tRightTail,
  "T.DIST.2T": (x: number, degrees: number): number => 2 * tRightTail(x, degrees),
  TDIST: (x: number, degrees: number, tails: number): number | Error =>
    tails === 1 || tails === 2 ? tails * tRightTail(x, degrees) : NUM,
  "T.INV": (probability: number, degrees: number): number =>
    Math.sign(probability - 0.5) * tForTwoTails(2 * Math.min(probability, 1 - probability), degrees),
  "T.INV.2T": tForTwoTails,
  "CONFIDENCE.T": (probability: number, deviation: number, count: number): number | Error =>
    count > 1 ? (tForTwoTails(probability, count - 1) * deviation) / Math.sqrt(count) : DIV0,
  "CHISQ.DIST.RT": chiRightTail,
  "CHISQ.INV": (probability: number, degrees: number): number =>
    inverse((x) => CHISQ.DIST(x, degrees, true), probability),
  "CHISQ.INV.RT": (probability: number, degrees: number): number =>
    inverse((x) => CHISQ.DIST(x, degrees, true), 1 - probability),
  "F.DIST": fDistribution,
  "F.DIST.RT": fRightTail,
  "F.INV": (probability: number, first: number, second: number): number =>
    inverse((x) => fDistribution(x, first, second, true), probability),
  "F.INV.RT": (probability: number, first: number, second: number): number =>
    inverse((x) => -fRightTail(x, first, second), -probability),
  "GAMMA.INV": (probability: number, alpha: number, beta: number): number =>
    inverse((x) => GAMMA.DIST(x, alpha, beta, true), probability),
  "BETA.DIST": betaDistribution,
  BETADIST: (x: number, alpha: number, beta: number, lower?: number, upper?: number): number | Error =>
    betaDistribution(x, alpha, beta, true, lower, upper),
  "BETA.INV": (probability: number, alpha: number, beta: number, lower = 0, upper = 1): number | Error =>
    lower < upper ? lower + (upper - lower) * inverse((x) => incompleteBeta(x, alpha, beta), probability, 1) : NUM,
  "BINOM.DIST": (successes: number, trials: number, share: number, cumulative: boolean): number | Error =>
    binomialRange(trials, share, cumulative ? 0 : successes, successes),
  "BINOM.DIST.RANGE": binomialRange,
  "BINOM.INV"(trials: number, share: number, probability: number): number {
    let successes = 0;
    for (let sum = binomial(0, trials, share); sum < probability && successes < trials; )
      sum += binomial(++successes, trials, share);
    return successes;
  },
  NEGBINOMDIST: (failures: number, wins: number, share: number, cumulative = false): number =>
    NEGBINOM.DIST(failures, wins, share, cumulative),
  "HYPGEOM.DIST": hypergeometric,
  HYPGEOMDIST: hypergeometric,
  GAMMA(x: number): number | Error {
    if (Number.isInteger(x)) return x > 0 ? Math.round(Math.exp(lnGamma(x))) : NUM;
    return x > 0 ? Math.exp(lnGamma(x)) : Math.PI / (Math.sin(Math.PI * x) * Math.exp(lnGamma(1 - x)));
  },
  ERF: (lower: number, upper?: number): unknown =>
    upper === undefined ? formulajs.ERF(lower, 0) : formulajs.ERF(upper, 0) - formulajs.ERF(lower, 0),
  "ERF.PRECISE": (x: number): unknown => formulajs.ERF(x, 0),
};
