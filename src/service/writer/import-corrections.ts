// Finds the rows of an import that would take back a correction: an answer, an override or a relationship that was
// set or removed by hand.
import { pickedColumn, valueAt } from "../../answers/column";
import { positionsWhere } from "../../answers/growing";
import type { Value } from "../../answers/values";
import type { Activity } from "../../api/activity";
import { type CorrectedAnswer, type CorrectionsChoice, type ImportReport, MOST_CORRECTIONS } from "../../api/data";
import type { Bundle, BundleRows } from "../../files/settle/bundle";
import { existingActivity } from "../history/changed-answers";
import { NamesSince } from "../history/names-since";
import { findAnswer, type Sourced } from "../store/answers";
import type { ChangedCell } from "../store/cell-block";
import { blocksAbout, blocksOf, type CellKind, cellsOf } from "../store/changed-cells";
import { companyName, removedCompanies } from "../store/companies";
import { correctionEntries } from "../store/corrections";
import type { Db } from "../store/database";
import { findMetric, type StoredMetric } from "../store/metrics";
import { findOverride } from "../store/overrides";
import { Relationships } from "../store/relationships";
import { type Change, stepper } from "./change";
import type { GivenRow } from "./write-rows";

type Place = Pick<GivenRow, "company" | "year" | "object">;

interface Correction {
  entry: Activity;
  cell: ChangedCell;
}

/** One metric's corrections by `placeKey`, newest first. */
type Corrections = Map<string, Correction[]>;

const placeKey = ({ company, year, object }: Place): string => `${company} ${year} ${object}`;

/** Another value type turns 7 into "7" and "A" into a list of it, and the order of options says nothing. */
function readsTheSame(a: Value | undefined, b: Value | undefined): boolean {
  const textOf = (value?: Value): string => JSON.stringify([value ?? []].flat().map(String).sort());
  return textOf(a) === textOf(b);
}

/**
 * Gives the company that one has become through the merges after an entry. The history does not have this import's
 * merges yet, so the bundle tells those.
 */
function mergeFollower(db: Db, since: number, { merges }: Bundle, ids: Int32Array): (id: number) => number {
  const removed = removedCompanies(db);
  const mergedNow = new Map(merges.map(({ from, into }) => [from, ids[into]]));
  let names: NamesSince | undefined;
  return (id) => {
    if (!removed.has(id)) return id;
    names ??= new NamesSince(db, since);
    const recorded = names.company(id);
    return mergedNow.get(companyName(db, recorded)) ?? recorded;
  };
}

/** By metric id. Those of a company that was merged since count for the company that it became. */
function correctionsIn(db: Db, bundle: Bundle, ids: Int32Array): Map<number, Corrections> {
  const entries = correctionEntries(db);
  const today = mergeFollower(db, entries.at(-1)?.activity ?? 0, bundle, ids);
  const byMetric = new Map<number, Corrections>();
  for (const { activity, metric } of entries) {
    const entry = existingActivity(db, activity);
    const blocks = blocksOf(db, activity).filter((block) => block.metric === metric);
    const cell = blocks.flatMap((block) => cellsOf(db, block)).find(({ derived }) => !derived);
    if (entry.undone || !cell) continue;
    const object = cell.object === undefined ? undefined : today(cell.object);
    const key = placeKey({ company: today(cell.company), year: cell.year, object });
    const corrections: Corrections = byMetric.get(metric) ?? new Map();
    corrections.set(key, [...(corrections.get(key) ?? []), { entry, cell }]);
    byMetric.set(metric, corrections);
  }
  return byMetric;
}

/** One metric's answers, overrides or relationships, as they are stored. */
interface Target {
  db: Db;
  metric: StoredMetric;
  kind: CellKind;
}

function storedAt({ db, metric, kind }: Target, { company, year, object }: Place): Sourced | undefined {
  if (object !== undefined) return new Relationships(db, metric).find(company, year, object);
  return (kind === "overrides" ? findOverride : findAnswer)(db, metric, company, year);
}

/** If a later change replaced it, the same value today is a coincidence. A change and its undo cancel out. */
function wasReplaced({ db, metric, kind }: Target, place: Place, { entry, cell }: Correction): boolean {
  const key = placeKey(place);
  const replacesIt = (later: ChangedCell): boolean =>
    later.company === place.company &&
    placeKey(later) === key &&
    readsTheSame(later.before, cell.after) &&
    !readsTheSame(later.after, cell.after);
  return blocksAbout(db, metric.id, place.company).some((block) => {
    if (block.activity <= entry.id || block.kind !== kind) return false;
    const { undoes, undone } = existingActivity(db, block.activity);
    return !undoes && !undone && cellsOf(db, block).some(replacesIt);
  });
}

/** After a merge the place may hold the other company's answer. A value that was corrected away must not replace that. */
function rejectedBeforeMerge(row: GivenRow, stored: Sourced | undefined, made: Correction[]): Correction | undefined {
  if (readsTheSame(row.value, stored?.value)) return undefined;
  return made.find(({ cell }) => cell.company !== row.company && readsTheSame(cell.before, row.value));
}

/** The correction that the row would take back, if any. `made` are those at its place. */
function takenBackBy(target: Target, row: GivenRow, made: Correction[]): Correction | undefined {
  const stored = storedAt(target, row);
  const correction = made.find(({ cell }) => readsTheSame(cell.after, stored?.value));
  if (!correction) return rejectedBeforeMerge(row, stored, made);
  const { before, after, sourceAfter } = correction.cell;
  const correctedTheSource = readsTheSame(before, after) && sourceAfter === stored?.source;
  const changesTheSource = row.source !== undefined && row.source !== stored?.source;
  const disagrees = !readsTheSame(row.value, after) || (correctedTheSource && changesTheSource);
  return disagrees && !wasReplaced(target, row, correction) ? correction : undefined;
}

function describe({ db, metric, kind }: Target, row: GivenRow, { entry, cell }: Correction): CorrectedAnswer {
  const isOfSource = readsTheSame(row.value, cell.after);
  return {
    metric: metric.name,
    company: companyName(db, row.company),
    year: row.year,
    object: row.object === undefined ? undefined : companyName(db, row.object),
    isOverride: kind === "overrides" || undefined,
    corrected: cell.after,
    inFiles: row.value as Value,
    ...(isOfSource && { sources: { corrected: cell.sourceAfter, inFiles: row.source } }),
    reason: entry.reason ?? "",
    actor: entry.actor,
    at: entry.at,
    activity: entry.id,
  };
}

function withoutRows(rows: BundleRows, leftOut: ReadonlySet<number>): BundleRows {
  const kept = positionsWhere(rows.column.codes.length, (row) => !leftOut.has(row));
  return {
    column: pickedColumn(rows.column, kept),
    sourceAt: (row) => rows.sourceAt(kept[row]),
    reasonAt: (row) => rows.reasonAt(kept[row]),
    placeAt: (row) => rows.placeAt(kept[row]),
  };
}

/**
 * Lists them in the report, and gives the bundle to import: with "keep", one without those rows.
 * `ids` has the store's id for each of the bundle's companies.
 */
export function settleCorrections(
  change: Change,
  bundle: Bundle,
  ids: Int32Array,
  choice: CorrectionsChoice,
  report: ImportReport,
): Bundle {
  const { db } = change;
  const all = correctionsIn(db, bundle, ids);
  const step = stepper(change, "Looking for corrections");
  const settled = (rows: BundleRows, target: Target, corrections: Corrections): BundleRows => {
    const { companies, years, objects } = rows.column;
    const corrected = new Set([...corrections.keys()].map((key) => Number.parseInt(key, 10)));
    const found = new Set<number>();
    for (let at = 0; at < companies.length; at++) {
      step();
      if (!corrected.has(ids[companies[at]])) continue;
      const place = { company: ids[companies[at]], year: years[at], object: objects && ids[objects[at]] };
      const made = corrections.get(placeKey(place));
      const row = { ...place, value: valueAt(rows.column, at), source: rows.sourceAt(at) };
      const correction = made && takenBackBy(target, row, made);
      if (!correction) continue;
      found.add(at);
      if (report.corrections.length < MOST_CORRECTIONS) report.corrections.push(describe(target, row, correction));
      else report.moreCorrections++;
    }
    return choice === "keep" && found.size ? withoutRows(rows, found) : rows;
  };
  const metrics = bundle.metrics.map((entry) => {
    const metric = findMetric(db, entry.metric.name);
    const corrections = metric && all.get(metric.id);
    if (!metric || !corrections) return entry;
    const kind = metric.isFormula ? "overrides" : "answers";
    return {
      ...entry,
      answers: settled(entry.answers, { db, metric, kind }, corrections),
      relationships: settled(entry.relationships, { db, metric, kind: "relationships" }, corrections),
    };
  });
  return { ...bundle, metrics };
}
