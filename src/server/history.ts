// Changes of data as people read them: by entry of the activity, and by answer.
import { counted, listed, quoted, shortened } from "../answers/wording";
import type { Activity, AnswerHistory, ChangedAnswer, ChangedPage, ChangedQuery } from "../api/activity";
import { kindOfDifference } from "../calculate/differences";
import { RequestError } from "./request-error";
import { findActivity } from "./store/activity";
import type { ChangedCell } from "./store/cell-block";
import { type Block, blocksAbout, blocksOf, cellsOf } from "./store/changed-cells";
import { loadCompanies } from "./store/companies";
import type { Db } from "./store/database";
import { metricWithId, type StoredMetric } from "./store/metrics";
import { type ChangedPart, partsOfKind } from "./store/outline";

const MOST_HISTORY_SHOWN = 200;

export function existingActivity(db: Db, id: number): Activity {
  const entry = findActivity(db, id);
  if (!entry) throw new RequestError(404, `There is no entry ${id} in the activity.`);
  return entry;
}

export function changedAnswer(db: Db, block: Block, { derived: _, ...cell }: ChangedCell): ChangedAnswer {
  const companies = loadCompanies(db);
  return {
    metric: metricWithId(db, block.metric)?.name ?? block.metricName,
    ...cell,
    company: companies.nameOf(cell.company),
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
      if (
        history.push({ ...changedAnswer(db, block, cell), activity: existingActivity(db, block.activity) }) ===
        MOST_HISTORY_SHOWN
      )
        return history;
    }
  }
  return history;
}

/** The first few, and how many more. */
export function someOf(names: string[], most = 5): string {
  return listed(names.length > most ? [...names.slice(0, most - 1), `${names.length - most + 1} more`] : names);
}

const PROPERTY_WORDS = { valueType: "value type", unit: "unit", question: "question", inverse: "inverse" } as const;

function describeMetricChange({ before, after }: ChangedPart<"metric">): string[] {
  if (!before || !after) return [];
  if (before.version !== after.version) return [`Changed the formula ${after.name}`];
  const shown = (text?: string): string => (text ? quoted(shortened(text)) : "none");
  const lacking = (all: string[] = [], some: string[] = []): string[] => {
    const present = new Set(some);
    return all.filter((option) => !present.has(option)).map(quoted);
  };
  const came = lacking(after.options, before.options);
  const went = lacking(before.options, after.options);
  const changes = [
    ...(Object.keys(PROPERTY_WORDS) as (keyof typeof PROPERTY_WORDS)[]).flatMap((key) =>
      before[key] === after[key] ? [] : `${PROPERTY_WORDS[key]} from ${shown(before[key])} to ${shown(after[key])}`,
    ),
    ...(came.length ? [`options now include ${someOf(came)}`] : []),
    ...(went.length ? [`options no longer include ${someOf(went)}`] : []),
  ];
  return changes.length ? [`${after.name}: ${changes.join("; ")}`] : [];
}

export function describeParts(db: Db, parts: ChangedPart[]): string[] {
  const companyNames = (ids: number[]): string[] => {
    const companies = loadCompanies(db);
    return ids.map((id) => companies.nameOf(id));
  };
  const several = (verb: string, names: string[], singular: string, plural?: string): string[] =>
    names.length ? [`${verb} ${counted(names.length, singular, plural)}: ${someOf(names)}`] : [];
  const metrics = partsOfKind(parts, "metric");
  const others = parts.flatMap(({ kind, before, after }): string[] => {
    const verb = before ? (after ? "Changed" : "Removed") : "Added";
    if (kind === "companies")
      return [
        ...several("Added", companyNames(after ?? []), "company", "companies"),
        ...several("Removed", companyNames(before ?? []), "company", "companies"),
      ];
    if (kind === "years")
      return [
        after ? `Fixed the known years: ${someOf(after.map(String), 12)}` : "Let the known years follow the answers",
      ];
    if (kind === "regions") return [`${verb} the region table`];
    if (kind === "rule") return [`${verb} the rule ${(after ?? before)?.name}`];
    if (kind === "metric") return [];
    const was = new Set(before?.members);
    const is = new Set(after?.members);
    const moves = [
      ...several("in came", companyNames([...is].filter((id) => !was.has(id))), "company", "companies"),
      ...several("out went", companyNames([...was].filter((id) => !is.has(id))), "company", "companies"),
    ];
    return [[`${verb} the group ${(after ?? before)?.name}`, ...moves].join("; ")];
  });
  return [
    ...several(
      "Added",
      metrics.flatMap(({ before, after }) => (before ? [] : (after?.name ?? []))),
      "metric",
    ),
    ...several(
      "Removed",
      metrics.flatMap(({ before, after }) => (after ? [] : (before?.name ?? []))),
      "metric",
    ),
    ...metrics.flatMap(describeMetricChange),
    ...others,
  ];
}
