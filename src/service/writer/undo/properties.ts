// Undoing the properties of researched metrics, one by one, so that a later change to another property stays.
import type { Metric } from "../../../answers/metric";
import { compareText, sortKey } from "../../../answers/names";
import { isNumeric, UNKNOWN } from "../../../answers/values";
import { ServiceError } from "../../errors";
import { existingActivity } from "../../history/changed-answers";
import { answerKinds, distinctValues } from "../../store/answers";
import { blocksAbout } from "../../store/changed-cells";
import type { Db } from "../../store/database";
import { metricWithId, putMetric, type StoredMetric } from "../../store/metrics";
import { partsOfKind } from "../../store/outline";
import { Relationships } from "../../store/relationships";
import type { Change } from "../change";
import { convertAnswers } from "../define-metric";
import { pairUp, unpair } from "./inverses";
import { withOwnNames } from "./metric-names";
import { isAsLeft, isSame, type Undoing } from "./undoing";

const PLAIN = {
  unit: "unit",
  question: "question",
  applicability: "scope",
  wikirateId: "Wikirate id",
  decimals: "number of decimals",
} as const;

/** Today's list without what the change added, and with what it took away. */
function listRestored(now?: string[], before?: string[], after?: string[]): string[] | undefined {
  if (isSame(now, after)) return before;
  const was = new Set(before);
  const left = new Set(after);
  const items = [
    ...(now ?? []).filter((item) => was.has(item) || !left.has(item)),
    ...[...was].filter((item) => !left.has(item)),
  ];
  return items.length ? [...new Set(items)] : undefined;
}

/** Later answers may stand under the same licence. */
function hasLaterAnswers({ change, entry }: Undoing, { id }: StoredMetric): boolean {
  const later = new Set(blocksAbout(change.db, id).map(({ activity }) => activity));
  return [...later]
    .filter((activity) => activity > entry.id && activity !== change.activity)
    .map((activity) => existingActivity(change.db, activity))
    .some(({ undoes, undone }) => !undoes && (!undone || undone.inPart));
}

function restored(undoing: Undoing, now: StoredMetric, before: Metric, after: Metric): StoredMetric {
  const metric = { ...now };
  const isRestorable = (key: keyof Metric, word: string): boolean =>
    !isSame(before[key], after[key]) &&
    isAsLeft(undoing, `The ${word} of ${now.name}`, now[key], { before: before[key], after: after[key] });
  for (const [key, word] of Object.entries(PLAIN) as [keyof typeof PLAIN, string][])
    if (isRestorable(key, word)) Object.assign(metric, { [key]: before[key] });
  if (isRestorable("valueType", "value type")) {
    const hasRelationships = !now.isInverse && !new Relationships(undoing.change.db, now).isEmpty;
    if (hasRelationships && now.valueType === "Relationship")
      undoing.kept.push(`${now.name} stays a relationship metric, since it has later relationships.`);
    else metric.valueType = before.valueType;
  }
  if (now.inferred === after.inferred) metric.inferred = before.inferred;
  if (metric.valueType === before.valueType) metric.options = listRestored(now.options, before.options, after.options);
  if (!isSame(before.aliases, after.aliases)) metric.aliases = listRestored(now.aliases, before.aliases, after.aliases);
  if (!isSame(before.licences, after.licences)) {
    const added = hasLaterAnswers(undoing, now) ? undefined : after.licences;
    metric.licences = listRestored(now.licences, before.licences, added);
  }
  return metric;
}

/** A formula's other properties are part of its versions. */
function restoreDecimals(
  undoing: Undoing,
  now: StoredMetric,
  { decimals: before }: Metric,
  { decimals: after }: Metric,
): void {
  if (before !== after && isAsLeft(undoing, `The ${PLAIN.decimals} of ${now.name}`, now.decimals, { before, after }))
    putMetric(undoing.change.db, { ...now, decimals: before });
}

/** Returns each of those metrics as it was until now, by its id. */
export function restoreProperties(undoing: Undoing): Map<number, StoredMetric> {
  const { db } = undoing.change;
  const parts = partsOfKind(undoing.parts, "metric");
  const replaced = new Map<number, StoredMetric>();
  for (const { key, before, after } of parts) {
    const now = metricWithId(db, Number(key));
    if (now?.isFormula && before && after) restoreDecimals(undoing, now, before, after);
    if (!before || !after || before.isFormula || after.isFormula) continue;
    if (!now || now.isFormula)
      undoing.conflicts.push(`The metric ${after.name} has been ${now ? "made a formula" : "deleted"} since.`);
    else {
      replaced.set(now.id, now);
      putMetric(db, withOwnNames(undoing, restored(undoing, now, before, after), now));
    }
  }
  for (const { key, before } of parts) {
    const metric = replaced.has(Number(key)) ? metricWithId(db, Number(key)) : undefined;
    if (!metric) continue;
    const wasInverse = before?.isInverse;
    if (metric.inverse && (metric.valueType !== "Relationship" || (metric.isInverse && !wasInverse)))
      unpair(db, metric);
    else if (wasInverse && !metric.inverse) pairUp(undoing, metric, before.inverse);
  }
  return replaced;
}

function fitsItsType(db: Db, metric: StoredMetric): boolean {
  const { numbers, texts, lists } = answerKinds(db, metric);
  const fitting = isNumeric(metric.valueType) ? numbers : metric.valueType === "Multi-Category" ? lists : texts;
  return fitting === numbers + texts + lists;
}

/** Several options would become one text. */
function wouldJoinOptions(db: Db, metric: StoredMetric): boolean {
  return (
    metric.valueType !== "Multi-Category" &&
    distinctValues(db, metric).some((value) => Array.isArray(value) && value.length > 1)
  );
}

/** Whether it has converted them. */
function triesToConvert(change: Change, metric: StoredMetric): boolean {
  try {
    return !wouldJoinOptions(change.db, metric) && Boolean(convertAnswers(change, metric));
  } catch (thrown) {
    if (thrown instanceof ServiceError) return false;
    throw thrown;
  }
}

/** Restored and later answers now stand side by side, so the type and the options must fit both. */
export function fitAnswers({ change, conflicts }: Undoing, metric: StoredMetric, replaced?: StoredMetric): void {
  const { db } = change;
  if (!fitsItsType(db, metric)) {
    if (!replaced || replaced.valueType === metric.valueType) convertAnswers(change, metric);
    else if (!triesToConvert(change, metric)) {
      conflicts.push(
        `${metric.name} stays a ${replaced.valueType} metric, since a ${metric.valueType} one can't hold its later answers.`,
      );
      convertAnswers(change, { ...metric, valueType: replaced.valueType, options: replaced.options });
    }
  } else if (metric.valueType.endsWith("Category")) {
    const options = metric.options ?? [];
    const known = new Set([...options, UNKNOWN]);
    const lacking = [...new Set(distinctValues(db, metric).flat().map(String))].filter((option) => !known.has(option));
    lacking.sort((a, b) => compareText(sortKey(a), sortKey(b)));
    if (lacking.length)
      putMetric(db, {
        ...metric,
        options: [...options, ...lacking],
        inferred: metric.inferred || !options.length || undefined,
      });
  }
}
