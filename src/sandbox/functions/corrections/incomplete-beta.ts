// The function behind the t, F and beta distributions. Formula.js stops it at about seven digits.
import { GAMMALN } from "@formulajs/formulajs";

export const lnGamma = GAMMALN as (x: number) => number;
export const lnBeta = (a: number, b: number): number => lnGamma(a) + lnGamma(b) - lnGamma(a + b);

const MOST_TERMS = 20_000;

/** The regularised one, as a continued fraction that is worked out from the front. */
export function incompleteBeta(x: number, a: number, b: number): number {
  if (x <= 0 || x >= 1) return Number(x >= 1);
  // The fraction converges quickly on this side only.
  if (x > (a + 1) / (a + b + 2)) return 1 - incompleteBeta(1 - x, b, a);
  let fraction = 1;
  let above = 1;
  let below = 0;
  for (let index = 1, change = 0; index < MOST_TERMS && Math.abs(change - 1) > 1e-15; index++) {
    const half = index >> 1;
    const term = (x * (index % 2 ? -(a + half) * (a + b + half) : half * (b - half))) / ((a + index - 1) * (a + index));
    below = 1 / (1 + term * below || 1e-300);
    above = 1 + term / above || 1e-300;
    change = above * below;
    fraction *= change;
  }
  return Math.exp(a * Math.log(x) + b * Math.log1p(-x) - lnBeta(a, b)) / (a * fraction);
}
