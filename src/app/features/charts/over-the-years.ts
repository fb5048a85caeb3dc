// A line for each of a few companies. A year without a number breaks the line.
import * as Plot from "@observablehq/plot";
import { yearsBetween } from "../../../answers/values";
import { formatNumber, listed, shortened } from "../../../answers/wording";
import type { CompanyAnswer } from "../../../api/companies";
import type { TableAbout } from "../../../api/tables";
import { asButtons } from "../../ui/chart";
import { COLOURS, type Figure, withUnit } from "./figure";
import { numberAxis } from "./number-axis";

const NUDGE_PIXELS = 4;

export function overTheYears(
  { metrics: [metric], credits }: TableAbout,
  series: { company: string; answers: CompanyAnswer[] }[],
  /** How the companies were chosen, in sentences. */
  choice: string[],
  onCompany: (name: string, year: number) => void,
): Figure {
  const dots = series.flatMap(({ company, answers }, at) =>
    answers.flatMap(({ year, value, override }) =>
      typeof value === "number"
        ? { company, colour: COLOURS[at], side: at - (series.length - 1) / 2, year, value, override }
        : [],
    ),
  );
  const withGaps = dots.flatMap((dot, at) =>
    dots[at + 1]?.year === dot.year + 1 ? [dot] : [dot, { ...dot, value: Number.NaN }],
  );
  const years = yearsBetween(Math.min(...dots.map(({ year }) => year)), Math.max(...dots.map(({ year }) => year)));
  const without = series
    .filter(({ company }) => !dots.some((dot) => dot.company === company))
    .map(({ company }) => company);
  const describe = (at: number): string =>
    `${dots[at].company}, ${dots[at].year}: ${formatNumber(dots[at].value, metric.decimals)}`;
  // Equal answers would hide each other, so each company stands a few pixels to one side.
  const nudged =
    (width: number) =>
    ({ year, side }: (typeof dots)[number]): number =>
      year + (side * NUDGE_PIXELS * years.length) / width;
  return {
    title: `${withUnit(metric)}, ${years.length > 1 ? `${years[0]}–${years.at(-1)}` : (years[0] ?? "over the years")}`,
    notes: [
      ...choice,
      years.length === 1
        ? "These companies have numbers for one year only."
        : "A year that is Unknown or not researched breaks the line.",
      ...(without.length ? [`There is no number for ${listed(without, "or")}.`] : []),
      ...(dots.some(({ override }) => override) ? ["A ring marks an override."] : []),
    ],
    legend: series.map(({ company }, at) => ({ label: shortened(company, 60), colour: COLOURS[at] })),
    credits,
    plot: (width) => ({
      width,
      height: Math.min(400, width * 0.85),
      marginLeft: 48,
      x: {
        label: null,
        domain: [years[0] - 0.5, years[years.length - 1] + 0.5],
        ticks: years.filter((_, at) => at % Math.ceil((years.length * 48) / width) === 0),
        tickFormat: String,
      },
      y: { label: null, grid: true, nice: true, zero: true, ticks: 6, ...numberAxis(dots.map(({ value }) => value)) },
      color: { type: "identity" },
      marks: [
        Plot.line(withGaps, { x: nudged(width), y: "value", z: "company", stroke: "colour", strokeWidth: 2 }),
        Plot.dot(dots, {
          x: nudged(width),
          y: "value",
          r: 4,
          fill: "colour",
          render: asButtons(describe, (at) => onCompany(dots[at].company, dots[at].year)),
        }),
        Plot.dot(
          dots.filter(({ override }) => override),
          { x: nudged(width), y: "value", r: 7, strokeWidth: 1, pointerEvents: "none" },
        ),
      ],
    }),
  };
}
