// A chart with all that it needs in order to stand alone in a report.
import type * as Plot from "@observablehq/plot";
import type { Credits } from "../../../answers/credits";
import { type Metric, titleOf } from "../../../answers/metric";

export interface Figure {
  title: string;
  /** What is shown and what is left out, in sentences. */
  notes: string[];
  legend: { label: string; colour: string }[];
  credits: Credits;
  /** Text and rules take the current colour, so one drawing serves light, dark and paper. */
  plot(width: number): Plot.PlotOptions;
}

/** They can be told apart on white and on the dark theme, and neighbours differ in lightness too. */
export const COLOURS = [
  "#2a9187",
  "#e8a33d",
  "#4f74c9",
  "#e5806b",
  "#8a5fb5",
  "#8fc15b",
  "#b8497c",
  "#6cc0e0",
  "#96693f",
  "#d9a5d0",
];
export const GREY = "#9aa5ac";

export const CHARACTER_PIXELS = 6.8;

export const withUnit = ({ name, unit }: Pick<Metric, "name" | "unit">): string =>
  titleOf(name) + (unit ? ` (${unit})` : "");
