// A metric has one unit. A table may give it in parts, such as "million" under Unit and "EUR" under Currency.
import { quoted } from "../../../answers/wording";
import { chosenFor } from "../../choices";
import { readAmount } from "../numbers";
import type { Cell } from "../sheet";
import type { StagedMetric, Staging } from "../staging";
import type { TableColumn } from "./columns";

export class RowUnits {
  /** For each metric, the first of each part that was filled. */
  private readonly parts = new Map<StagedMetric, string[]>();
  private readonly splits = new Map<string, boolean>();

  constructor(
    private readonly staging: Staging,
    private readonly file: string,
    private readonly columns: TableColumn[],
  ) {}

  partsIn(line: Cell[]): string[] {
    return this.columns.map(({ index }) => String(line[index] ?? ""));
  }

  /** The metric for a value of `name` in this row, which has its unit from now on. */
  metricFor(name: string, value: Cell, parts: string[], row: number): string {
    const { staging, file } = this;
    if (!this.splits.has(name)) this.splits.set(name, chosenFor(staging.choices.units, name) !== undefined);
    if (this.splits.get(name)) {
      const unit = joined(parts) || readAmount(String(value))?.symbol;
      if (unit) staging.declare({ name: `${name} (${unit})`, unit }, file, row);
      return unit ? `${name} (${unit})` : name;
    }
    if (!parts.some(Boolean)) return name;
    const metric = staging.metric(name, file);
    const { entry } = metric;
    const earlier = this.parts.get(metric);
    const differs = earlier
      ? parts.some((part, at) => part && earlier[at] && part !== earlier[at])
      : entry.unit !== undefined && entry.unit !== joined(parts) && !parts.includes(entry.unit);
    if (differs) {
      const message = `The unit of ${entry.name} is ${quoted(joined(parts))} here, but ${quoted(entry.unit ?? "")} in ${metric.file}.`;
      staging.problems.repeated(`unit ${entry.name}`, () =>
        staging.problems.error(file, row, message, { kind: "units", key: entry.name }),
      );
    } else if (!earlier || parts.some((part, at) => part && !earlier[at])) {
      const known = parts.map((part, at) => earlier?.[at] || part);
      this.parts.set(metric, known);
      entry.unit = joined(known);
      metric.file = file;
    }
    return name;
  }
}

function joined(parts: string[]): string {
  return [...new Set(parts)].filter(Boolean).join(" ");
}
