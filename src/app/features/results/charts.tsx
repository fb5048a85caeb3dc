import * as Plot from "@observablehq/plot";
import { type ReactNode, useEffect, useRef } from "react";
import { counted, formatNumber, shortened } from "../../../answers/wording";
import type { Bin, Distribution, RowFilter } from "../../../preview/messages";
import { showRows } from "../../state/workbench/filters";
import { useBench, usePreview } from "../../state/workbench/workbench";

const brief = new Intl.NumberFormat("en", { notation: "compact", maximumSignificantDigits: 4 });
const tick = (number: number): string => (Math.abs(number) >= 1e15 ? number.toExponential(0) : brief.format(number));
const STYLE = { fontFamily: "inherit", fontSize: "11px", overflow: "visible" };

/** Makes a mark's shapes buttons. The arrow keys move among them, so that a chart is one stop for Tab. */
function asButtons(labelOf: (index: number) => string, onChoose: (index: number) => void): Plot.RenderFunction {
  return (indexes, scales, values, dimensions, context, next) => {
    const group = next?.(indexes, scales, values, dimensions, context) ?? null;
    const shapes = [...(group?.children ?? [])] as SVGElement[];
    shapes.forEach((shape, at) => {
      const title = Object.assign(document.createElementNS(shape.namespaceURI, "title"), {
        textContent: labelOf(indexes[at]),
      });
      shape.append(title);
      shape.setAttribute("role", "button");
      shape.tabIndex = at ? -1 : 0;
      shape.onclick = () => onChoose(indexes[at]);
      shape.onkeydown = (event) => {
        const step = { ArrowRight: 1, ArrowDown: 1, ArrowLeft: -1, ArrowUp: -1, Enter: 0, " ": 0 }[event.key];
        if (step === undefined) return;
        event.preventDefault();
        if (step) shapes[at + step]?.focus();
        else onChoose(indexes[at]);
      };
    });
    return group;
  };
}

function drawInto(parent: HTMLElement | null, options: Plot.PlotOptions): void {
  const chart = Plot.plot({ style: STYLE, ...options });
  // Plot names each group of shapes, which says nothing to someone who hears the page.
  for (const group of chart.querySelectorAll("g[aria-label]")) group.removeAttribute("aria-label");
  parent?.replaceChildren(chart);
}

function distributionPlot(distribution: Distribution, choose: (filter: RowFilter) => void): Plot.PlotOptions {
  const size = { width: 356, height: 68, marginTop: 2 };
  if (distribution.kind === "histogram") {
    const bins = distribution.bins.filter(({ count }) => count);
    const { isOneNumberEach } = distribution;
    const label = (index: number): string =>
      formatNumber(bins[index].from) + (isOneNumberEach ? "" : ` to under ${formatNumber(bins[index].to)}`);
    const shift = isOneNumberEach ? 0.5 : 0;
    const edges = { x1: ({ from }: Bin) => from - shift, x2: ({ to }: Bin) => to - shift };
    const render = asButtons(
      (index) => `${label(index)}: ${counted(bins[index].count, "row")}`,
      (index) => choose({ kind: "range", ...bins[index], label: label(index) }),
    );
    // The whole height of a bin can be clicked, however few rows it has.
    const highest = Math.max(...bins.map(({ count }) => count));
    const marks = [
      Plot.rectY(bins, {
        ...edges,
        y: ({ count }) => Math.max(count, highest / 40),
        insetRight: 1,
        fill: "var(--bar)",
      }),
      Plot.rectY(bins, { ...edges, y: highest, fill: "transparent", render }),
    ];
    return {
      ...size,
      marginLeft: 12,
      marginRight: 12,
      marginBottom: 18,
      x: {
        label: null,
        ticks: isOneNumberEach && distribution.bins.length < 12 ? distribution.bins.map(({ from }) => from) : 5,
        tickFormat: tick,
        tickSize: 3,
      },
      y: { axis: null },
      marks,
    };
  }
  const { bars } = distribution;
  const render = asButtons(
    (index) => `${bars[index].value}: ${counted(bars[index].count, "row")}`,
    (index) => choose({ kind: "value", value: bars[index].value, label: shortened(bars[index].value, 40) }),
  );
  const marks = [
    Plot.barX(bars, { x: "count", y: "value", fill: "var(--bar)", render }),
    Plot.text(bars, { x: "count", y: "value", text: ({ count }) => formatNumber(count), dx: 4, textAnchor: "start" }),
  ];
  const y = {
    label: null,
    type: "band" as const,
    domain: bars.map(({ value }) => value),
    tickSize: 0,
    padding: 0.2,
    tickFormat: (value: string) => shortened(value, 24),
  };
  return {
    ...size,
    height: Math.min(78, bars.length * 19 + 2),
    marginLeft: 150,
    marginRight: 56,
    marginBottom: 0,
    x: { axis: null },
    y,
    marks,
  };
}

export function DistributionChart({ distribution }: { distribution: Distribution }): ReactNode {
  const { engine } = useBench();
  const parent = useRef<HTMLDivElement>(null);
  useEffect(
    () =>
      drawInto(
        parent.current,
        distributionPlot(distribution, (filter) => showRows(engine, filter)),
      ),
    [distribution, engine],
  );
  return (
    <figure
      className="chart distribution"
      aria-label={distribution.kind === "histogram" ? "Histogram of the results" : "The commonest results"}
    >
      <div ref={parent} />
      {distribution.kind === "bars" && distribution.others > 0 && (
        <small>and {counted(distribution.others, "other value")}</small>
      )}
    </figure>
  );
}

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
