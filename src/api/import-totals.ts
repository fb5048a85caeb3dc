import { counted, formatNumber } from "../answers/wording";
import type { ImportReport } from "./data";

/** `format` writes the changed and unchanged counts. The command prints those ungrouped, and scripts may read them. */
export function describeImport(
  { metrics, newCompanies }: ImportReport,
  format: (count: number) => string = formatNumber,
): string {
  const sum = (key: "added" | "changed" | "unchanged"): number =>
    metrics.reduce((total, metric) => total + metric[key], 0);
  const newMetrics = metrics.filter(({ isNew }) => isNew).length;
  const answers = `${counted(sum("added"), "new answer")}, ${format(sum("changed"))} changed and ${format(sum("unchanged"))} unchanged`;
  return `${answers}, with ${counted(newMetrics, "new metric")} and ${counted(newCompanies, "new company", "new companies")}`;
}
