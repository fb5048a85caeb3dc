// Undoing which metrics there are, and their formulas.
import { sameContent } from "../../../api/content";
import type { FormulaContent } from "../../../api/formulas";
import { answerCount, sourcedAnswers } from "../../store/answers";
import type { Db } from "../../store/database";
import { currentVersion, lastVersionNumber, makeCurrent } from "../../store/formulas";
import { deleteMetric, findMetric, metricWithId, putMetric, type StoredMetric } from "../../store/metrics";
import { type ChangedPart, partsOfKind } from "../../store/outline";
import { overrideCount } from "../../store/overrides";
import { Relationships } from "../../store/relationships";
import { boundFormulas } from "../bound-formulas";
import { dropMetric } from "../define-metric";
import { putFormula } from "../new-version";
import { earlierFormulaReader } from "./formula-content";
import { pairUp } from "./inverses";
import { withOwnNames } from "./metric-names";
import type { Undoing } from "./undoing";

interface Returning {
  part: ChangedPart<"metric">;
  metric: StoredMetric;
}

function setFormula({ change }: Undoing, metric: StoredMetric, content: FormulaContent, asWritten?: number): void {
  const current = currentVersion(change.db, metric);
  change.authored.add(metric.id);
  if (!current || !sameContent(content, current))
    putFormula(change, metric.name, content, { author: change.actor, note: change.what }, asWritten);
}

/** Each under its old id, and so with its versions and its answers' history. */
function putBackDeleted(undoing: Undoing): Returning[] {
  const { change, conflicts, entry } = undoing;
  const { db } = change;
  const returning: Returning[] = [];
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
    const metric = version ? { ...before, id } : withOwnNames(undoing, { ...before, id });
    returning.push({ part, metric: putMetric(db, metric) });
    if (version) makeCurrent(db, id, lastVersionNumber(db, id));
  }
  return returning;
}

/** Takes away again the formulas that read something which is gone, then those that read these, and so on. */
function withoutObstructed(undoing: Undoing, returning: Returning[]): Returning[] {
  const earlierFormula = earlierFormulaReader(undoing);
  const obstacles = returning.map(({ part }) => earlierFormula(part).obstacle);
  if (!obstacles.some(Boolean)) return returning;
  returning.forEach(({ metric }, at) => {
    if (!obstacles[at]) return;
    undoing.conflicts.push(`The formula ${metric.name} can't come back. ${obstacles[at]}`);
    deleteMetric(undoing.change.db, metric);
  });
  return withoutObstructed(
    undoing,
    returning.filter((_, at) => !obstacles[at]),
  );
}

/** All are put back before any formula is looked at, since they may read each other. */
export function restoreDeletedMetrics(undoing: Undoing): void {
  const returning = withoutObstructed(undoing, putBackDeleted(undoing));
  for (const { part, metric } of returning) if (part.before?.isInverse) pairUp(undoing, metric, part.before.inverse);
  const earlierFormula = earlierFormulaReader(undoing);
  for (const { part, metric } of returning) {
    const { content, asWritten } = earlierFormula(part);
    if (content) setFormula(undoing, metric, content, asWritten);
  }
}

/** For the metrics that the change left as one of these. A researched one must first lose its answers. */
export function restoreFormulas(undoing: Undoing, leftAs: "formula" | "researched"): void {
  const { change, conflicts, entry, formulaStates } = undoing;
  const { db } = change;
  const earlierFormula = earlierFormulaReader(undoing);
  for (const part of partsOfKind(undoing.parts, "metric")) {
    const { key, before, after } = part;
    if (!before || !after || before.version === after.version) continue;
    if (leftAs !== (after.version ? "formula" : "researched")) continue;
    const metric = metricWithId(db, Number(key));
    const { isAsBefore, isAsLeft } = formulaStates.get(key) ?? {};
    const hasLaterAnswers = metric && !metric.isFormula && answerCount(db, metric) > 0;
    const { content, obstacle, asWritten } = earlierFormula(part);
    if (!metric || !isAsLeft || hasLaterAnswers) {
      if (!entry.undone || !isAsBefore) conflicts.push(`The formula ${metric?.name ?? after.name} has changed since.`);
    } else if (obstacle) {
      conflicts.push(`The earlier formula of ${metric.name} can't come back. ${obstacle}`);
    } else if (!content?.hybrid && overrideCount(db, metric)) {
      conflicts.push(`The formula ${metric.name} has later overrides.`);
    } else if (content) {
      putMetric(db, { ...metric, licences: before.licences, wikirateId: before.wikirateId });
      setFormula(undoing, metric, content, asWritten);
    } else {
      // The formula had taken the place of a researched metric.
      const { id, name, formerNames } = metric;
      deleteMetric(db, metric);
      putMetric(db, withOwnNames(undoing, { ...before, id, name, formerNames }));
      change.changed.set(id, "all");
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
export function removeBroughtMetrics({ change, entry, parts, formulaStates, conflicts, kept }: Undoing): void {
  const { db } = change;
  const brought = new Set<number>();
  const going = new Map<string, StoredMetric>();
  for (const part of partsOfKind(parts, "metric")) {
    if (part.before) continue;
    const metric = metricWithId(db, Number(part.key));
    if (!metric && !entry.undone) kept.push(`The metric ${part.after?.name} is deleted already.`);
    if (!metric) continue;
    brought.add(metric.id);
    if (!formulaStates.get(part.key)?.isAsLeft) conflicts.push(`The formula ${metric.name} has changed since.`);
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
