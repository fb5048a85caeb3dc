// Options that a rubric gives no points of their own. They silently score its "else", or 0.
import type { Metric } from "../../answers/metric";
import { quoted, someOf } from "../../answers/wording";
import { optionsWithoutPoints } from "../../formula/forms/rubric";
import { matches } from "../../formula/syntax/name-lookup";
import { loadStructure } from "../store/catalog";
import type { Db } from "../store/database";
import { existingMetric } from "../store/existing";
import { usersOf } from "../store/formulas";
import { loadForms, type StoredMetric } from "../store/metrics";

/** For a rubric, those of its input's options. */
export function unscoredOptions(db: Db, score: StoredMetric, input?: Metric): string[] {
  const form = loadForms(db).get(score.id);
  if (form?.kind !== "rubric") return [];
  return optionsWithoutPoints(form, (input ?? matches(form.input.name.text, [loadStructure(db).metrics])[0])?.options);
}

/** For options that are about to come to a stored metric. */
export function unscoredWarnings(db: Db, metric: Metric, newOptions: string[]): string[] {
  return (newOptions.length ? usersOf(db, metric.name) : []).flatMap((name) => {
    const lacking = unscoredOptions(db, existingMetric(db, name), { ...metric, options: newOptions });
    const options = `${lacking.length === 1 ? "option" : "options"} ${someOf(lacking.map(quoted))}`;
    return lacking.length ? `The score ${name} has no points for the new ${options}.` : [];
  });
}
