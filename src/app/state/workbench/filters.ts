import { counted } from "../../../answers/wording";
import type { BranchCount } from "../../../calculate/explain/branches";
import { lineAt } from "../../../formula/syntax/diagnostic";
import type { RowFilter } from "../../../preview/messages";
import { setParameters } from "../../ui/use-parameter";
import type { Engine } from "./engine";

export function showTable(): void {
  setParameters({ tab: "", view: "" });
}

/** Narrows the table, brings it into view, and selects its first row. Without a filter, it shows every row again. */
export function showRows({ view, preview }: Engine, filter?: RowFilter): void {
  view.setState({ filter, first: 0, ...(filter && { search: "" }) });
  if (filter) void preview.selectAt(0);
  showTable();
}

const FILTER_WORDS: Partial<Record<BranchCount["label"], string>> = { swallows: "hidden errors", misses: "other case" };

export function branchFilter(text: string, branches: BranchCount[], branch: number): RowFilter {
  const { label, from } = branches[branch];
  return {
    kind: "branch",
    branch,
    label: `Line ${lineAt(text, from)}, ${FILTER_WORDS[label] ?? label}`,
  };
}

/** The branches, each with its number among all that is counted. */
export function writtenBranches(counts: BranchCount[]): [number, BranchCount][] {
  return [...counts.entries()].filter(([, { choice }]) => choice >= 0);
}

export function describeBranch({ label, rows }: BranchCount): string {
  return `${label}: ${rows ? counted(rows, "row") : "no row"}`;
}
