// Decides which companies and years get a result, and packs each reference's arguments for them.
import type { Catalog } from "../../answers/catalog";
import type { AnswerSource } from "../../answers/column";
import type { Applicability } from "../../answers/metric";
import { atOnce, type Steps } from "../../answers/steps";
import { quoted } from "../../answers/wording";
import { dependsOnCompany } from "../../formula/syntax/company-option";
import type { Reference } from "../../formula/syntax/references";
import { RUN_MILLISECONDS, RunTimeLimitError, SandboxRefusal } from "../../sandbox/limits";
import { referenceKey } from "./readings";
import { type Rows, RowWriter } from "./row-writer";
import { type Selection, selectionFor } from "./selection";

export interface Data {
  catalog: Catalog;
  source: AnswerSource;
}

export interface Gathered extends Rows {
  source: AnswerSource;
  /** How long the gathering took. It counts towards the time limit for all rows. */
  milliseconds: number;
}

export interface Scope {
  years: number[];
  /** Company ids; absent when the metric applies to all. */
  members?: Set<number>;
  /** Every company-year in scope gets a result, even where nothing is researched. */
  fixed: boolean;
}

export function scopeOf(catalog: Catalog, { group, years }: Applicability = {}): Scope {
  const found = group ? catalog.groups.get(group) : undefined;
  if (group && !found)
    throw new SandboxRefusal(`The metric applies to the company group ${quoted(group)}, and there is no such group.`);
  return {
    years: years?.length ? catalog.years.filter((year) => years.includes(year)) : catalog.years,
    members: found && new Set(found.members),
    fixed: Boolean(found && years?.length),
  };
}

export interface GatherOptions {
  applicability?: Applicability;
  /** Only these companies. */
  only?: Iterable<number>;
  limitMilliseconds?: number;
  /** Those of earlier gatherings from the same data, by `selectionKey`. New ones are added. */
  selections?: Map<string, Selection>;
}

export function selectionKey(reference: Reference): string {
  return JSON.stringify([
    referenceKey(reference),
    reference.company.kind,
    reference.pairedWith.map(({ name }) => name),
  ]);
}

/** No signal can arrive meanwhile, so a caller that wants to give up throws from `onStep`. */
export function gather(references: Reference[], data: Data, options?: GatherOptions, onStep?: () => void): Gathered {
  return atOnce(gatherInSteps(references, data, options), onStep);
}

const STEP_MILLISECONDS = 10;
const MOST_ROWS_PER_STEP = 20_000;

/** Pauses every few milliseconds, so that the caller can give up. */
export function* gatherInSteps(
  references: Reference[],
  { catalog, source }: Data,
  {
    applicability,
    only,
    limitMilliseconds = RUN_MILLISECONDS,
    selections: kept = new Map<string, Selection>(),
  }: GatherOptions = {},
): Steps<Gathered> {
  const scope = scopeOf(catalog, applicability);
  const selections = references.map((reference): Selection => {
    const key = selectionKey(reference);
    if (!kept.has(key)) kept.set(key, selectionFor(reference, catalog.companies, source));
    return kept.get(key) as Selection;
  });
  const own = selections.filter((_, index) => dependsOnCompany(references[index].company));
  const candidates = Int32Array.from(only ? catalog.companies.sorted(only) : catalog.companies.byName).filter(
    (company) =>
      (!scope.members || scope.members.has(company)) && (scope.fixed || own.some(({ mayFind }) => mayFind(company))),
  );
  // One answer in a far year makes thousands of known years, nearly all of them empty.
  const years = scope.years.filter((year) => scope.fixed || own.some(({ mayFindIn }) => mayFindIn(year)));
  const total = candidates.length * years.length;
  const expected = Math.min(total, Math.max(...own.map(({ column }) => column.codes.length)) + 1);
  const rows = new RowWriter(references, selections, scope.fixed, expected);
  let milliseconds = 0;
  for (let done = 0, size = 16; done < total; ) {
    if (done) yield;
    const start = performance.now();
    const end = Math.min(total, done + size);
    rows.addRange(candidates, years, done, end);
    done = end;
    const spent = performance.now() - start;
    milliseconds += spent;
    if (milliseconds > limitMilliseconds) throw new RunTimeLimitError(limitMilliseconds);
    size = Math.ceil(Math.min(MOST_ROWS_PER_STEP, size * 8, (size * STEP_MILLISECONDS) / spent));
  }
  return { ...rows.finish(), source, milliseconds };
}
