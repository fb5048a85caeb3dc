import * as Plot from "@observablehq/plot";
import { type ReactNode, useEffect, useRef } from "react";
import { counted, formatNumber, shortened } from "../../../answers/wording";
import type { Bars, Bin, Histogram, RowFilter } from "../../../preview/messages";
import { showRows } from "../../state/workbench/filters";
import { useBench } from "../../state/workbench/workbench";
import { asButtons, drawInto } from "../../ui/chart";

type Distribution = Histogram | Bars;

const brief = new Intl.NumberFormat("en", { notation: "compact", maximumSignificantDigits: 4 });
const tick = (number: number): string => (Math.abs(number) >= 1e15 ? number.toExponential(0) : brief.format(number));

function distributionPlot(
  distribution: Distribution,
  isNarrow: boolean,
  choose: (filter: RowFilter) => void,
): Plot.PlotOptions {
  const size = { width: isNarrow ? 250 : 356, height: 68, marginTop: 2 };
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
    tickFormat: (value: string) => shortened(value, isNarrow ? 14 : 24),
  };
  return {
    ...size,
    height: Math.min(78, bars.length * 19 + 2),
    marginLeft: isNarrow ? 96 : 150,
    marginRight: 56,
    marginBottom: 0,
    x: { axis: null },
    y,
    marks,
  };
}

export function DistributionChart({
  distribution,
  isNarrow,
}: {
  distribution: Distribution;
  isNarrow: boolean;
}): ReactNode {
  const { engine } = useBench();
  const parent = useRef<HTMLDivElement>(null);
  useEffect(
    () =>
      drawInto(
        parent.current,
        distributionPlot(distribution, isNarrow, (filter) => showRows(engine, filter)),
      ),
    [distribution, isNarrow, engine],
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
