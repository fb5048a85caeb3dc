// Two metrics against each other, a dot for each company.
import * as Plot from "@observablehq/plot";
import { titleOf, yearAfter } from "../../../answers/metric";
import { counted, formatNumber, listed, shortened, shortenedInside } from "../../../answers/wording";
import type { TableAbout, TableRow } from "../../../api/tables";
import { asButtons } from "../../ui/chart";
import { CHARACTER_PIXELS, COLOURS, type Figure, withUnit } from "./figure";
import { numberAxis } from "./number-axis";

interface Choices {
  /** They are named, and stand out. */
  named: string[];
  isLogarithmic: boolean;
  onCompany: (name: string) => void;
}

/** The first metric runs upwards, and the second across. */
export function scatter(items: TableRow[], about: TableAbout, { named, isLogarithmic, onCompany }: Choices): Figure {
  const {
    metrics: [up, across],
    year,
    total,
    scope,
    credits,
  } = about;
  const pairs = items.flatMap(({ company, values: [y, x], overrides }) =>
    typeof x === "number" && typeof y === "number" ? { company, x, y, isOverride: Boolean(overrides) } : [],
  );
  const dots = pairs.filter(({ x, y }) => !isLogarithmic || (x > 0 && y > 0));
  const marked = dots.filter(({ company }) => named.includes(company));
  const unseen = named.filter((name) => !marked.some(({ company }) => company === name));
  const lacking = (count: number, why: string): string[] => (count ? [`Left out: ${formatNumber(count)} ${why}.`] : []);
  const describe = (at: number): string =>
    `${dots[at].company}: ${formatNumber(dots[at].y, up.decimals)} against ${formatNumber(dots[at].x, across.decimals)}`;
  return {
    title: `${titleOf(up.name)} against ${titleOf(across.name)}${yearAfter(titleOf(across.name), year)}`,
    notes: [
      `${counted(dots.length, "company", "companies")}${isLogarithmic ? ", on logarithmic scales" : ""}. Darker dots hold several.`,
      ...lacking(total - items.length, `after the first ${formatNumber(items.length)} in rank`),
      ...lacking(items.length - pairs.length, "without both numbers"),
      ...lacking(pairs.length - dots.length, "at or below 0"),
      ...(unseen.length ? [`There is no dot for ${listed(unseen, "or")}.`] : []),
      ...(dots.some(({ isOverride }) => isOverride) ? ["A ring marks an override."] : []),
      ...scope,
    ],
    legend: [],
    credits,
    plot(width): Plot.PlotOptions {
      const label = (metric: typeof up): string =>
        shortenedInside(withUnit(metric), Math.floor(width / CHARACTER_PIXELS) - 4);
      const scale = (numbers: number[], ticks: number): Plot.ScaleOptions => ({
        grid: true,
        nice: true,
        labelArrow: false,
        ticks,
        ...numberAxis(numbers),
        type: isLogarithmic ? "log" : "linear",
      });
      const xs = dots.map(({ x }) => x);
      const ys = dots.map(({ y }) => y);
      const least = Math.min(...xs);
      const most = Math.max(...xs);
      const middle = isLogarithmic ? Math.sqrt(least) * Math.sqrt(most) : least / 2 + most / 2;
      const names = (isLeft: boolean): Plot.Markish =>
        Plot.text(
          marked.filter(({ x }) => x <= middle === isLeft),
          {
            x: "x",
            y: "y",
            text: ({ company }) => shortened(company, 30),
            fontWeight: 600,
            textAnchor: isLeft ? "start" : "end",
            dx: isLeft ? 9 : -9,
          },
        );
      return {
        width,
        height: Math.min(480, width * 0.95),
        marginTop: 30,
        marginBottom: 42,
        marginLeft: 48,
        inset: 8,
        x: { ...scale(xs, width / 110), label: label(across) },
        y: { ...scale(ys, 6), label: label(up) },
        marks: [
          Plot.dot(dots, {
            x: "x",
            y: "y",
            r: dots.length > 1500 ? 2 : 4,
            fill: COLOURS[0],
            fillOpacity: 0.45,
            render: asButtons(describe, (at) => onCompany(dots[at].company)),
          }),
          Plot.dot(
            dots.filter(({ isOverride }) => isOverride),
            { x: "x", y: "y", r: 7, strokeWidth: 1, pointerEvents: "none" },
          ),
          Plot.dot(marked, {
            x: "x",
            y: "y",
            r: 5,
            fill: COLOURS[1],
            stroke: "currentColor",
            strokeWidth: 1,
            pointerEvents: "none",
          }),
          names(true),
          names(false),
        ],
      };
    },
  };
}
