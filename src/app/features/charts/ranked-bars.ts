// The leading companies as bars. A rating's are stacked by what each input adds.
import * as Plot from "@observablehq/plot";
import { columnDecimals, roundingNote } from "../../../answers/column-decimals";
import { shortTitleOf, yearAfter } from "../../../answers/metric";
import { counted, formatNumber, shortened, shortenedInside } from "../../../answers/wording";
import type { TableAbout, TableRow } from "../../../api/tables";
import { asButtons } from "../../ui/chart";
import { CHARACTER_PIXELS, COLOURS, type Figure, GREY, withUnit } from "./figure";
import { numberAxis } from "./number-axis";

const ROW_PIXELS = 22;
const WHOLE = "#66717a";

/** The heaviest inputs get a colour each, and the rest share one. */
function layersOf(parts: NonNullable<TableAbout["parts"]>): (Figure["legend"][number] & { inputs: number[] })[] {
  const byWeight = [...parts.keys()].sort((a, b) => parts[b].share - parts[a].share);
  const rest = parts.length > COLOURS.length ? byWeight.splice(COLOURS.length - 1) : [];
  const labelOf = (name: string, inputs: number[]): string =>
    `${name} (${formatNumber(Number((100 * inputs.reduce((sum, at) => sum + parts[at].share, 0)).toFixed(1)))}%)`;
  return [
    ...byWeight
      .sort((a, b) => a - b)
      .map((at, place) => ({
        label: labelOf(shortenedInside(shortTitleOf(parts[at].metric), 70), [at]),
        colour: COLOURS[place],
        inputs: [at],
      })),
    ...(rest.length ? [{ label: labelOf(counted(rest.length, "other input"), rest), colour: GREY, inputs: rest }] : []),
  ];
}

interface Choices {
  /** `items` has one more, which tells whether a tie is cut. */
  count: number;
  isLowestFirst: boolean;
  onCompany: (name: string) => void;
}

export function rankedBars(items: TableRow[], about: TableAbout, { count, isLowestFirst, onCompany }: Choices): Figure {
  const {
    metrics: [metric],
    year,
    parts,
    ranked,
    scope,
    credits,
  } = about;
  const cutRank = items[count]?.rank === items[count - 1]?.rank && items[count]?.rank;
  const rows = items
    .slice(0, count)
    .flatMap((item) => (typeof item.values[0] === "number" ? { ...item, value: item.values[0] } : []));
  const decimals = columnDecimals(
    metric.decimals,
    rows.map(({ value }) => value),
  );
  const layers = parts ? layersOf(parts) : [];
  const pieces = rows.flatMap(({ company, value, parts: added }) =>
    added
      ? layers.map(({ label, colour, inputs }) => ({
          company,
          label,
          colour,
          value: inputs.reduce((sum, at) => sum + added[at], 0),
        }))
      : { company, label: company, colour: parts ? WHOLE : COLOURS[0], value },
  );
  const labelOf = ({ value, overrides }: (typeof rows)[number]): string =>
    formatNumber(value, decimals(value)) + (overrides?.[0] ? " *" : overrides ? " **" : "");
  const endOf = ({ value, parts: added = [value] }: (typeof rows)[number]): number =>
    added.reduce((sum, part) => sum + Math.max(0, part), 0);
  const shown = rows.length < ranked ? `${formatNumber(rows.length)} of ` : "";
  return {
    title: withUnit(metric) + yearAfter(withUnit(metric), year),
    notes: [
      `${shown}${counted(ranked, "company", "companies")}, ${isLowestFirst ? "lowest" : "highest"} first.`,
      ...(cutRank ? [`More companies share rank ${cutRank} than are shown.`] : []),
      ...roundingNote(rows.map(({ rank, value }) => ({ rank, text: formatNumber(value, decimals(value)) }))),
      ...(parts ? ["Each colour is what an input adds, and its weight is in brackets."] : []),
      ...(rows.some(({ overrides }) => overrides?.[0]) ? ["* An override, in place of the formula's result."] : []),
      ...(rows.some(({ overrides }) => overrides && !overrides[0]) ? ["** An input is overridden."] : []),
      ...scope,
    ],
    legend: layers,
    credits,
    plot(width): Plot.PlotOptions {
      const room = Math.floor((width * 0.38) / CHARACTER_PIXELS);
      const names = rows.map(({ rank, company }) => shortened(`${rank}. ${company}`, room));
      const widest = (texts: string[]): number =>
        Math.max(0, ...texts.map(({ length }) => length)) * CHARACTER_PIXELS + 14;
      const marginLeft = widest(names);
      return {
        width,
        height: rows.length * ROW_PIXELS + 30,
        marginTop: 24,
        marginBottom: 6,
        marginLeft,
        marginRight: widest(rows.map(labelOf)),
        x: {
          axis: "top",
          label: null,
          grid: true,
          zero: true,
          nice: true,
          ticks: Math.max(2, (width - marginLeft) / 110),
          ...numberAxis(pieces.map(({ value }) => value)),
          tickSize: 0,
        },
        y: { axis: null, domain: rows.map(({ company }) => company), padding: 0.25 },
        color: { type: "identity" },
        marks: [
          Plot.barX(pieces, {
            x: "value",
            y: "company",
            fill: "colour",
            title: ({ label, value }) => `${label}: ${formatNumber(value)}`,
          }),
          Plot.ruleX([0], { strokeOpacity: 0.5 }),
          Plot.text(rows, { x: endOf, y: "company", text: labelOf, textAnchor: "start", dx: 5 }),
          Plot.text(rows, {
            y: "company",
            text: names,
            frameAnchor: "left",
            textAnchor: "start",
            dx: -marginLeft,
            render: asButtons(
              (at) => `${rows[at].company}: ${labelOf(rows[at])}`,
              (at) => onCompany(rows[at].company),
            ),
          }),
        ],
      };
    },
  };
}
