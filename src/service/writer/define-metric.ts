// Adds, changes or deletes a metric. Its stored answers are converted if its type changes.
import { valueAt } from "../../answers/column";
import { type Metric, titleOf } from "../../answers/metric";
import { NameIndex } from "../../answers/names";
import { sameValue, type Value } from "../../answers/values";
import { quoted } from "../../answers/wording";
import { Staging } from "../../files/read/staging";
import type { BundleMetric } from "../../files/settle/bundle";
import { settle } from "../../files/settle/settle";
import { RefusedError } from "../errors";
import { findAnswer, sourcedAnswers } from "../store/answers";
import { answerColumn, columnOf } from "../store/columns";
import { deleteMetric, findMetric, putMetric, type StoredMetric } from "../store/metrics";
import { Relationships } from "../store/relationships";
import { type Change, stepper } from "./change";
import { recount, removeOverrides } from "./write-rows";

/** Reads values as answers of a metric, exactly as an import would. The result's rows are in the same order. */
export function readAsAnswers(metric: Metric, values: Value[]): BundleMetric {
  const staging = new Staging({});
  const origin = staging.open("", { exact: true, machineWritten: true });
  const known = { ...metric, inverse: undefined, isInverse: undefined, isFormula: undefined };
  staging.metric(metric.name, "");
  values.forEach(
    (value, index) =>
      void staging.add(origin, index, { metric: metric.name, company: String(index), year: 2000, value }),
  );
  const { problems, metrics } = settle(staging, new NameIndex([known]));
  const error = problems.find(({ severity }) => severity === "error");
  if (error)
    throw new RefusedError(
      error.message.replace(/ It could mean Unknown.*|, and no other value .*/, (cut) =>
        cut.startsWith(",") ? "." : "",
      ),
    );
  if (metrics[0].answers.column.codes.length < values.length)
    throw new RefusedError("An answer can't be blank. To mark it as not researched, remove it.");
  return metrics[0];
}

/** Throws before it writes anything. */
export function convertAnswers(change: Change, metric: StoredMetric): StoredMetric {
  const stored = answerColumn(change.db, metric);
  const read = readAsAnswers(
    metric,
    Array.from(stored.codes, (_, row) => valueAt(stored, row)),
  );
  change.writeAnswers(metric, (writer) => {
    stored.companies.forEach((company, row) => {
      const year = stored.years[row];
      const before = valueAt(stored, row);
      const after = valueAt(read.answers.column, row);
      if (sameValue(before, after)) return;
      const source = findAnswer(change.db, metric, company, year)?.source;
      writer.write({ company, year, before, after, sourceBefore: source, sourceAfter: source });
    });
  });
  return putMetric(change.db, {
    ...metric,
    options: read.metric.options,
    inferred: metric.inferred ?? read.metric.inferred,
  });
}

export function defineMetric(change: Change, metric: Metric): StoredMetric {
  const { db } = change;
  const before = findMetric(db, metric.name);
  const wasRelated = before?.valueType === "Relationship";
  if (before?.isFormula && metric.valueType === "Relationship")
    throw new RefusedError(`${quoted(before.name)} is a formula, so it can't be a relationship metric.`);
  if (wasRelated && metric.valueType !== "Relationship")
    throw new RefusedError(`${quoted(before.name)} is a relationship metric, and its type can't be changed.`);
  const becomesInverse = metric.isInverse && before && !before.isInverse;
  if (becomesInverse && (before.inverse || !new Relationships(db, before).isEmpty)) {
    throw new RefusedError(
      `${quoted(before.name)} has relationships of its own, so it can't be the inverse of ${quoted(metric.inverse ?? "")}.`,
    );
  }
  const stored = putMetric(db, { ...metric, id: before?.id });
  const converts =
    before &&
    !before.isFormula &&
    (before.valueType !== metric.valueType ||
      (!metric.inferred && before.options?.some((option) => !metric.options?.includes(option))));
  return converts ? convertAnswers(change, stored) : stored;
}

/** Its answers, overrides and relationships are recorded, so that it can come back. */
export function dropMetric(change: Change, metric: StoredMetric): void {
  const { db } = change;
  const step = stepper(change, `Deleting ${titleOf(metric.name)}`);
  const relationships = metric.valueType === "Relationship" ? new Relationships(db, metric) : undefined;
  const answers = change.recorder(metric);
  for (const { company, year, value, source } of answers ? sourcedAnswers(db, metric) : []) {
    step();
    answers?.add({
      company,
      year,
      before: value,
      sourceBefore: source,
      derived: Boolean(relationships?.count(company, year)),
    });
  }
  answers?.finish();
  if (relationships && !metric.isInverse) {
    const recorder = change.recorder(metric, "relationships");
    const { companies, years, objects } = columnOf(relationships.rows());
    objects?.forEach((object, row) => {
      const stored = relationships.find(companies[row], years[row], object);
      step();
      recorder?.add({
        company: companies[row],
        year: years[row],
        object,
        before: stored?.value,
        sourceBefore: stored?.source,
      });
    });
    recorder?.finish();
  }
  removeOverrides(change, metric);
  deleteMetric(db, metric);
}

/** An inverse metric that is named after its relationships were stored starts with their counts. */
export function countInverse(change: Change, inverse: StoredMetric): void {
  const { companies, years } = columnOf(new Relationships(change.db, inverse).rows());
  const firsts = [...companies.keys()].filter(
    (row) => companies[row - 1] !== companies[row] || years[row - 1] !== years[row],
  );
  recount(
    change,
    inverse,
    firsts.map((row) => [companies[row], years[row]]),
  );
}
