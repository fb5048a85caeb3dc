import { Companies } from "../../answers/catalog";
import { type Column, EMPTY_COLUMN } from "../../answers/column";
import { NameIndex } from "../../answers/names";
import { inverted, relationshipCounts } from "../../answers/relationships";
import { LAST_YEAR, yearsBetween } from "../../answers/values";
import type { Data } from "../../calculate/gather/gather";
import type { Bundle } from "./bundle";

function yearsWithAnswers({ metrics }: Bundle): number[] {
  let first = LAST_YEAR;
  let last = 0;
  for (const { answers, relationships } of metrics) {
    for (const { years } of [answers.column, relationships.column]) {
      for (const year of years) {
        first = Math.min(first, year);
        last = Math.max(last, year);
      }
    }
  }
  return yearsBetween(first, last);
}

/** A bundle as something to calculate on, with no database. */
export function dataOf(bundle: Bundle): Data {
  const metrics = new NameIndex(bundle.metrics.map(({ metric }) => metric));
  const entries = new Map(bundle.metrics.map((entry) => [entry.metric.name, entry]));
  const once = (make: (name: string) => Column): ((name: string) => Column) => {
    const columns = new Map<string, Column>();
    return (name) => columns.get(name) ?? (columns.set(name, make(name)).get(name) as Column);
  };
  const relationships = once((name): Column => {
    const entry = entries.get(name);
    const forward = entry?.metric.isInverse && metrics.get(entry.metric.inverse ?? "");
    return forward ? inverted(relationships(forward.name)) : (entry?.relationships.column ?? EMPTY_COLUMN);
  });
  const answers = once((name) => {
    const entry = entries.get(name);
    const given = entry?.answers.column ?? EMPTY_COLUMN;
    return entry?.metric.valueType === "Relationship" ? relationshipCounts(relationships(name), given) : given;
  });
  const catalog = {
    metrics,
    companies: new Companies(
      bundle.companies,
      [...bundle.companyDetails].flatMap(([company, { aliases }]) => aliases.map((name) => ({ name, company }))),
    ),
    groups: new NameIndex(bundle.groups),
    years: bundle.years ?? yearsWithAnswers(bundle),
    regions: bundle.regions,
  };
  return { catalog, source: { answers, relationships } };
}
