import type { Activity, AnswerHistory, ChangedAnswer, ChangedPage, ChangedQuery } from "../../api/activity";
import { kindOfDifference } from "../../calculate/compare/differences";
import { NotFoundError } from "../errors";
import { findActivity } from "../store/activity";
import type { ChangedCell } from "../store/cell-block";
import { type Block, blocksAbout, blocksOf, cellsOf } from "../store/changed-cells";
import { loadCompanies } from "../store/companies";
import type { Db } from "../store/database";
import { metricWithId, type StoredMetric } from "../store/metrics";

const MOST_HISTORY_SHOWN = 200;

export function existingActivity(db: Db, id: number): Activity {
  const entry = findActivity(db, id);
  if (!entry) throw new NotFoundError(`There is no entry ${id} in the activity.`);
  return entry;
}

export function changedAnswer(db: Db, block: Block, { derived: _, ...cell }: ChangedCell): ChangedAnswer {
  const companies = loadCompanies(db);
  return {
    metric: metricWithId(db, block.metric)?.name ?? block.metricName,
    ...cell,
    company: companies.nameOf(cell.company),
    isOverride: block.kind === "overrides" || undefined,
    object: cell.object === undefined ? undefined : companies.nameOf(cell.object),
  };
}

export function changedPage(db: Db, activity: number, { kind, limit, cursor = "0-0" }: ChangedQuery): ChangedPage {
  const [firstBlock, firstCell] = cursor.split("-").map(Number);
  const items: ChangedAnswer[] = [];
  for (const block of blocksOf(db, activity)) {
    if (block.id < firstBlock || (kind && !block[kind])) continue;
    for (const [at, cell] of cellsOf(db, block).entries()) {
      const isBehind = block.id === firstBlock && at < firstCell;
      if (isBehind || cell.derived || (kind && kindOfDifference(cell) !== kind)) continue;
      if (items.length === limit) return { items, next: `${block.id}-${at}` };
      items.push(changedAnswer(db, block, cell));
    }
  }
  return { items, next: null };
}

/** Newest first. */
export function answerHistory(db: Db, metric: StoredMetric, company: number, year: number): AnswerHistory {
  const history: AnswerHistory = [];
  for (const block of blocksAbout(db, metric.id, company)) {
    for (const cell of cellsOf(db, block)) {
      // A forward metric's relationships say more than their number.
      if (cell.company !== company || cell.year !== year || (cell.derived && !metric.isInverse)) continue;
      history.push({ ...changedAnswer(db, block, cell), activity: existingActivity(db, block.activity) });
      if (history.length === MOST_HISTORY_SHOWN) return history;
    }
  }
  return history;
}
