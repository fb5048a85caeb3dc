import type { BranchReport } from "../../calculate/explain/branches";
import type { Gathered } from "../../calculate/gather/gather";
import type { Overridden } from "../../calculate/run/overrides";
import type { Program } from "../../formula/compile/program";
import { isResultYear } from "../../formula/syntax/references";
import type { Script } from "../../sandbox/protocol";
import type { Outcomes } from "../../sandbox/sandbox";
import type { LoadedCatalog } from "../data/data-cache";
import type { Overrides } from "../data/overrides";
import type { Edit, PreviewState, ReferenceView } from "../messages";
import type { FirstRows } from "./first-rows";

/** One text being calculated. The optional parts are filled in as they are ready. */
export interface Run {
  edit: Edit;
  catalog: LoadedCatalog;
  program: Program;
  /** One for each of the program's. */
  references: ReferenceView[];
  script: Script;
  gathered: Gathered;
  /** With these, only the companies in view are gathered. */
  firstRows?: FirstRows;
  scopeIsFixed: boolean;
  /** Its own, and for each reference those of its metric. */
  overrides: { own?: Overrides; inputs: (Overrides | undefined)[] };
  /** What has been said of all its rows, to be said again if it is returned to. */
  said: PreviewState;
  /** With the overrides in their places. */
  outcomes?: Outcomes;
  overridden?: Overridden;
  branches?: BranchReport;
  /** For each group of breaches, its rows. */
  breachRows?: Set<number>[];
}

/** The positions of the references, without `{{Year}}` and those that read the same answers as an earlier one. */
export function distinctReferences({ references, program }: Run): number[] {
  return references.flatMap(({ key }, index) =>
    references.findIndex((other) => other.key === key) === index && !isResultYear(program.references[index])
      ? [index]
      : [],
  );
}

/** The rows of one company, which stand together. */
export function rowsOfCompany({ gathered: { companies }, catalog }: Run, company: number): number[] {
  const { ranks } = catalog.companies;
  let low = 0;
  let high = companies.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (ranks[companies[middle]] < ranks[company]) low = middle + 1;
    else high = middle;
  }
  const rows: number[] = [];
  while (companies[low] === company) rows.push(low++);
  return rows;
}
