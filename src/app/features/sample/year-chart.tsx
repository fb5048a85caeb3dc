import * as Plot from "@observablehq/plot";
import { type ReactNode, useEffect, useRef } from "react";
import { formatNumber } from "../../../answers/wording";
import { useBench, usePreview } from "../../state/workbench/workbench";
import { asButtons, drawInto } from "../../ui/chart";

/** The selected company's results over the years. Text results stand in a row, with their words on pointing. */
export function YearChart({ company, year }: { company: string; year: number }): ReactNode {
  const { engine } = useBench();
  const series = usePreview((state) => state.series);
  const parent = useRef<HTMLElement>(null);
  useEffect(() => {
    const known = (series ?? []).flatMap(({ year: at, outcome }) =>
      outcome.kind === "known" ? [{ at, value: outcome.value }] : [],
    );
    if (known.length < 2) return parent.current?.replaceChildren();
    const isNumeric = known.every(({ value }) => typeof value === "number");
    const points = known.map(({ at, value }) => ({ at, y: isNumeric ? value : String(value) }));
    const years = [points[0].at, points[points.length - 1].at];
    const withGaps = points.flatMap((point, index) =>
      points[index + 1]?.at === point.at + 1 ? [point] : [point, { at: point.at, y: undefined }],
    );
    const label = (index: number): string =>
      `${points[index].at}: ${isNumeric ? formatNumber(Number(points[index].y)) : points[index].y}`;
    const render = asButtons(label, (index) =>
      engine.preview.choose({ whatIf: {}, place: { company, year: points[index].at } }),
    );
    const marks = [
      Plot.line(withGaps, { x: "at", y: "y", stroke: "var(--bar)" }),
      Plot.dot(points, {
        x: "at",
        y: "y",
        r: 3.5,
        stroke: "var(--accent)",
        fill: ({ at }) => (at === year ? "var(--accent)" : "var(--surface)"),
        render,
      }),
    ];
    const x = { label: null, domain: years, ticks: years, tickFormat: String, tickSize: 0, tickPadding: 8 };
    drawInto(parent.current, {
      width: 180,
      height: 62,
      marginTop: 6,
      marginBottom: 21,
      marginLeft: 14,
      marginRight: 14,
      x,
      y: { axis: null, type: isNumeric ? "linear" : "point" },
      marks,
    });
  }, [series, company, year, engine]);
  return <figure className="chart" aria-label={`${company} over the years`} ref={parent} />;
}
