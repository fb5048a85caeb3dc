import { contentOf } from "../../../api/content";
import type { FormulaContent } from "../../../api/formulas";
import { withTodaysNames } from "../../../calculate/renamed-content";
import { answerCount, sourcedAnswers } from "../../store/answers";
import { loadCatalog } from "../../store/catalog";
import type { Db } from "../../store/database";
import { contentAt, currentVersion, lastVersionNumber, makeCurrent } from "../../store/formulas";
import { deleteMetric, findMetric, metricWithId, putMetric, type StoredMetric } from "../../store/metrics";
import { type ChangedPart, partsOfKind } from "../../store/outline";
import { overrideCount } from "../../store/overrides";
import { Relationships } from "../../store/relationships";
import { boundFormulas } from "../bound-formulas";
import { dropMetric } from "../define-metric";
import { putFormula } from "../new-version";
import { pairUp } from "./inverses";
import { isSame, type Undoing } from "./undoing";

type Part = ChangedPart<"metric">;

/** Gives a version's content, as it must be written today. */
function contentReader(db: Db): (part: Part, version?: number) => FormulaContent | undefined {
  let catalog: ReturnType<typeof loadCatalog> | undefined;
  return ({ key }, version) => {
    if (!version) return undefined;
    catalog ??= loadCatalog(db);
    return contentOf(withTodaysNames(contentAt(db, Number(key), version), catalog));
  };
}

function storedContent(db: Db, metric: StoredMetric | undefined): FormulaContent | undefined {
  const current = currentVersion(db, metric);
  return current && contentOf(current);
}

function setFormula({ change, entry }: Undoing, metric: StoredMetric, content: FormulaContent | undefined): void {
  if (content && !isSame(content, storedContent(change.db, metric)))
    putFormula(change, metric.name, content, { author: change.actor, note: `Undid: ${entry.what}` });
}

/** A metric comes back under its old id, and so with its versions and its answers' history. */
export function restoreDeletedMetrics(undoing: Undoing): void {
  const { change, conflicts, entry } = undoing;
  const { db } = change;
  const back: { part: Part; metric: StoredMetric }[] = [];
  for (const part of partsOfKind(undoing.parts, "metric")) {
    if (part.after || !part.before) continue;
    const { version, inverse: _inverse, isInverse: _isInverse, ...before } = part.before;
    const id = Number(part.key);
    const holder = metricWithId(db, id) ?? findMetric(db, before.name);
    if (holder) {
      if (holder.id !== id)
        conflicts.push(
          `${holder.name} can't come back, since another metric has its name. Rename or delete that one first.`,
        );
      else if (!entry.undone) conflicts.push(`${holder.name} is back already.`);
      continue;
    }
    back.push({ part, metric: putMetric(db, { ...before, id }) });
    if (version) makeCurrent(db, id, lastVersionNumber(db, id));
  }
  for (const { part, metric } of back) if (part.before?.isInverse) pairUp(undoing, metric, part.before.inverse);
  const contentIn = contentReader(db);
  for (const { part, metric } of back) setFormula(undoing, metric, contentIn(part, part.before?.version));
}

/** For the metrics that the change left as one of these. A researched one must first lose its answers. */
export function restoreFormulas(undoing: Undoing, leftAs: "formula" | "researched"): void {
  const { change, conflicts, entry } = undoing;
  const { db } = change;
  const contentIn = contentReader(db);
  for (const part of partsOfKind(undoing.parts, "metric")) {
    const { before, after } = part;
    if (!before || !after || before.version === after.version || leftAs !== (after.version ? "formula" : "researched"))
      continue;
    const metric = metricWithId(db, Number(part.key));
    const now = storedContent(db, metric);
    const content = contentIn(part, before.version);
    if (!metric || !isSame(now, contentIn(part, after.version)) || (!now && answerCount(db, metric))) {
      if (!entry.undone || !isSame(now, content)) conflicts.push(`The formula ${after.name} has changed since.`);
    } else if (!content?.hybrid && overrideCount(db, metric)) {
      conflicts.push(`The formula ${after.name} has later overrides.`);
    } else if (content) {
      putMetric(db, { ...metric, licences: before.licences, wikirateId: before.wikirateId });
      setFormula(undoing, metric, content);
    } else {
      // The formula had taken the place of a researched metric.
      deleteMetric(db, metric);
      putMetric(db, { ...before, id: metric.id, name: metric.name, formerNames: metric.formerNames });
      change.changed.set(metric.id, "all");
    }
  }
}

/** An inverse's counts follow from the other direction, and are not its own. */
function hasOwnAnswers(db: Db, metric: StoredMetric): boolean {
  if (!metric.isInverse) return answerCount(db, metric) > 0;
  const relationships = new Relationships(db, metric);
  for (const { company, year } of sourcedAnswers(db, metric)) if (!relationships.count(company, year)) return true;
  return false;
}

/** After the answers, since a metric that has later ones stays. So does one that a remaining formula uses. */
export function removeBroughtMetrics({ change, entry, parts, conflicts, kept }: Undoing): void {
  const { db } = change;
  const contentIn = contentReader(db);
  const brought = new Set<number>();
  const going = new Map<string, StoredMetric>();
  for (const part of partsOfKind(parts, "metric")) {
    if (part.before) continue;
    const metric = metricWithId(db, Number(part.key));
    if (!metric && !entry.undone) kept.push(`The metric ${part.after?.name} is deleted already.`);
    if (!metric) continue;
    brought.add(metric.id);
    if (!isSame(storedContent(db, metric), contentIn(part, part.after?.version)))
      conflicts.push(`The formula ${metric.name} has changed since.`);
    else if (metric.isFormula ? overrideCount(db, metric) : hasOwnAnswers(db, metric))
      kept.push(`The metric ${metric.name} stays, since it has later answers.`);
    else going.set(metric.name, metric);
  }
  if (!going.size) return;
  // What a staying formula uses stays too, so users are looked at before their inputs.
  for (const { metric, uses } of boundFormulas(db).toReversed()) {
    for (const name of going.has(metric.name) ? [] : uses)
      if (going.delete(name)) kept.push(`The metric ${name} stays, since it is used by ${metric.name}.`);
  }
  for (const { name, inverse, isInverse } of [...going.values()]) {
    const other = findMetric(db, inverse ?? "");
    if (!other || going.has(other.name) || (isInverse && !brought.has(other.id))) continue;
    going.delete(name);
    kept.push(`The metric ${name} stays, together with ${other.name}.`);
  }
  for (const metric of [...going.values()].sort((a, b) => Number(b.isInverse ?? 0) - Number(a.isInverse ?? 0))) {
    dropMetric(change, metric);
    const forward = metric.isInverse ? findMetric(db, metric.inverse ?? "") : undefined;
    if (forward) putMetric(db, { ...forward, inverse: undefined });
  }
}
