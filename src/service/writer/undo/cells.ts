// Undoing answers, overrides and relationships. One that is no longer as the change left it stays as it is.
import { takesOverrides } from "../../../answers/metric";
import type { Value } from "../../../answers/values";
import { changedAnswer } from "../../history/changed-answers";
import { findAnswer, type Sourced } from "../../store/answers";
import { type Block, blocksOf, type CellKind, cellsOf } from "../../store/changed-cells";
import { metricWithId, type StoredMetric } from "../../store/metrics";
import { partsOfKind } from "../../store/outline";
import { findOverride } from "../../store/overrides";
import { Relationships } from "../../store/relationships";
import { stepper } from "../change";
import { type GivenRow, newWritten, sameAnswer, writeAnswers, writeOverrides, writeRelationships } from "../write-rows";
import { absentCompanies, bringBack } from "./companies";
import type { Undoing } from "./undoing";

const MOST_LISTED = 1000;

/** For each cell of a block, 1 if it is to be restored. */
export type Restorable = Map<Block, Uint8Array>;

function holds(stored: Sourced | undefined, value?: Value, source?: string, reason?: string): boolean {
  return sameAnswer(stored?.value, value) && stored?.source === source && stored?.reason === reason;
}

/** Whether the metric can hold the block's cells, now or once its properties are restored. */
function canHold({ parts }: Undoing, metric: StoredMetric, { kind }: Block): boolean {
  const part = partsOfKind(parts, "metric").find(({ key }) => key === String(metric.id));
  if (kind === "overrides") return takesOverrides(metric) || takesOverrides(part?.before);
  if (metric.isFormula) return false;
  if (kind === "answers") return true;
  const valueType = part?.after?.valueType === metric.valueType ? part.before?.valueType : undefined;
  return !metric.isInverse && (metric.valueType === "Relationship" || valueType === "Relationship");
}

/** Comes before any is written, since restoring a relationship changes answers. */
export function findRestorable(undoing: Undoing, ...kinds: CellKind[]): Restorable {
  const { change, entry } = undoing;
  const { db } = change;
  const step = stepper(change, "Looking for later changes");
  const absent = absentCompanies(undoing);
  const deleted = new Set(partsOfKind(undoing.parts, "metric").flatMap(({ key, after }) => (after ? [] : key)));
  const needed = new Set<number>();
  const restorable: Restorable = new Map();
  for (const block of blocksOf(db, entry.id).filter(({ kind }) => kinds.includes(kind))) {
    const metric = metricWithId(db, block.metric);
    // That the whole metric can't come back is said once, and not for each answer.
    if (!metric && deleted.has(String(block.metric))) continue;
    const target = metric && canHold(undoing, metric, block) ? metric : undefined;
    const find = block.kind === "overrides" ? findOverride : findAnswer;
    const relationships = target && new Relationships(db, target);
    const verdicts = Uint8Array.from(cellsOf(db, block), (cell) => {
      const { company, year, object } = cell;
      step();
      const now =
        target && (object === undefined ? find(db, target, company, year) : relationships?.find(company, year, object));
      if (target && holds(now, cell.after, cell.sourceAfter, cell.reasonAfter)) {
        if (cell.before !== undefined)
          for (const id of [company, object ?? company]) if (absent.has(id)) needed.add(id);
        return 1;
      }
      if (cell.derived || (entry.undone && holds(now, cell.before, cell.sourceBefore, cell.reasonBefore))) return 0;
      if (++undoing.changedSince <= MOST_LISTED)
        undoing.answers.push({ ...changedAnswer(db, block, cell), now: now?.value, sourceNow: now?.source });
      return 0;
    });
    if (verdicts.includes(1)) restorable.set(block, verdicts);
  }
  bringBack(undoing, needed);
  return restorable;
}

export function restoreCells({ change }: Undoing, restorable: Restorable, kind: CellKind): void {
  const { db } = change;
  const byMetric = new Map<number, Block[]>();
  for (const block of restorable.keys()) {
    if (block.kind !== kind) continue;
    if (!byMetric.get(block.metric)?.push(block)) byMetric.set(block.metric, [block]);
  }
  const step = stepper(change, `Restoring the ${kind}`);
  function* rowsOf(blocks: Block[]): Generator<GivenRow> {
    for (const block of blocks) {
      for (const [at, { company, year, object, before, sourceBefore = "", reasonBefore = "" }] of cellsOf(
        db,
        block,
      ).entries()) {
        step();
        if (restorable.get(block)?.[at])
          yield { company, year, object, value: before, source: sourceBefore, reason: reasonBefore };
      }
    }
  }
  const write = { answers: writeAnswers, relationships: writeRelationships, overrides: writeOverrides }[kind];
  for (const [id, blocks] of byMetric)
    write(change, metricWithId(db, id) as StoredMetric, rowsOf(blocks), newWritten());
}
