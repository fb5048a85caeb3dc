// All that a change of data can alter apart from answers. Comparing the outline before and after a change finds
// every such part, so no edit has to report its own.
import type { Group, Regions } from "../../answers/catalog";
import type { Metric } from "../../answers/metric";
import { nameKey } from "../../answers/names";
import type { Rule } from "../../files/rules/rule";
import { companyIdCount, listGroups, removedCompanies } from "./companies";
import type { Db } from "./database";
import { clearDetailLog, DETAIL_KINDS, type Detail, type DetailKind, loggedDetails } from "./detail-log";
import { formulaVersionNumbers } from "./formulas";
import { listMetrics } from "./metrics";
import { listRules } from "./rules";
import { cachedBy, getSetting } from "./settings";

interface PartValues {
  /** Its key is its id, which outlasts a rename. A formula has its version's number. */
  metric: Metric & { version?: number };
  group: Group;
  rule: Rule;
  years: number[];
  regions: Regions;
  /** From here on, only those that went and those that came. */
  companies: number[];
  names: Detail[];
  aliases: Detail[];
  identifiers: Detail[];
}

export type PartKind = keyof PartValues;

export type ChangedPart<Kind extends PartKind = PartKind> = {
  [Each in Kind]: { kind: Each; key: string; before?: PartValues[Each]; after?: PartValues[Each] };
}[Kind];

export interface Outline {
  /** For each kind, its parts as JSON by their keys. */
  parts: Record<Exclude<PartKind, "companies" | DetailKind>, Map<string, string>>;
  companies: { ids: number; removed: Set<number> };
}

function asParts(entries: [key: string, value: unknown][]): Map<string, string> {
  return new Map(entries.flatMap(([key, value]) => (value === undefined ? [] : [[key, JSON.stringify(value)]])));
}

const structureParts = cachedBy(["structure"], (db) => {
  const versions = formulaVersionNumbers(db);
  return {
    metric: asParts(listMetrics(db).map(({ id, ...metric }) => [String(id), { ...metric, version: versions.get(id) }])),
    group: asParts(listGroups(db).map((group) => [nameKey(group.name), group])),
    regions: asParts([["", getSetting(db, "regions")]]),
  };
});

/** The log of companies' details starts afresh with it. */
export function startOutline(db: Db): Outline {
  clearDetailLog(db);
  return takeOutline(db);
}

function takeOutline(db: Db): Outline {
  return {
    parts: {
      ...structureParts(db),
      rule: asParts(listRules(db).map(({ version: _, ...rule }) => [nameKey(rule.name), rule])),
      years: asParts([["", getSetting(db, "years")]]),
    },
    companies: { ids: companyIdCount(db), removed: removedCompanies(db) },
  };
}

/** Stores how the outline has changed since `before`. */
export function recordParts(db: Db, activity: number, before: Outline): void {
  const after = takeOutline(db);
  const put = (kind: string, key: string, was?: string, is?: string): void => {
    if (was !== is)
      db.sql("INSERT INTO changed_parts VALUES (?, ?, ?, ?, ?)").run(activity, kind, key, was ?? null, is ?? null);
  };
  for (const kind of Object.keys(before.parts) as (keyof Outline["parts"])[]) {
    const was = before.parts[kind];
    const is = after.parts[kind];
    if (was !== is) for (const key of new Set([...was.keys(), ...is.keys()])) put(kind, key, was.get(key), is.get(key));
  }
  const { ids, removed } = before.companies;
  const went = [...after.companies.removed].filter((id) => id < ids && !removed.has(id));
  const came = [...removed, ...Array.from({ length: after.companies.ids - ids }, (_, index) => ids + index)].filter(
    (id) => !after.companies.removed.has(id),
  );
  put("companies", "", JSON.stringify(went), JSON.stringify(came));
  for (const kind of DETAIL_KINDS) {
    const details = loggedDetails(db, kind);
    put(kind, "", details.went, details.came);
  }
  clearDetailLog(db);
}

export function partsOf(db: Db, activity: number): ChangedPart[] {
  return db
    .sql<{ kind: PartKind; key: string; before: string | null; after: string | null }>(
      "SELECT kind, key, before, after FROM changed_parts WHERE activity = ? ORDER BY rowid",
    )
    .all(activity)
    .map(({ kind, key, before, after }) => ({
      kind,
      key,
      before: before === null ? undefined : JSON.parse(before),
      after: after === null ? undefined : JSON.parse(after),
    }));
}

export function partsOfKind<Kind extends PartKind>(parts: ChangedPart[], kind: Kind): ChangedPart<Kind>[] {
  return parts.filter((part) => part.kind === kind) as ChangedPart<Kind>[];
}
