// A formula's text and tests after a metric was renamed.
import type { Catalog } from "../answers/catalog";
import { NameIndex, nameKey } from "../answers/names";
import type { FormulaContent } from "../api/formulas";
import { writtenName } from "../formula/syntax/reference-syntax";
import { withMetricRenamed } from "../formula/syntax/rewrite";
import type { TestInput } from "./formula-tests";

/** `catalog` must still know the old name. */
export function renamedContent<Content extends FormulaContent>(
  content: Content,
  catalog: Catalog,
  from: string,
  to: string,
): Content {
  const renamedInput = (input: TestInput): TestInput => {
    const reference =
      input.company && withMetricRenamed(`{{${writtenName(from)} | company: ${input.company}}}`, catalog, from, to);
    const company = reference?.slice(`{{${writtenName(to)} | company: `.length, -2);
    return {
      ...input,
      metric: nameKey(input.metric) === nameKey(from) ? to : input.metric,
      ...(company && { company }),
    };
  };
  const tests = content.tests.map((test) => ({ ...test, inputs: test.inputs.map(renamedInput) }));
  return { ...content, text: withMetricRenamed(content.text, catalog, from, to), tests };
}

/** An old version as it must be written today, to be restored. */
export function withTodaysNames<Content extends FormulaContent>(content: Content, catalog: Catalog): Content {
  const { metrics } = catalog;
  const former = metrics.items.flatMap((metric) =>
    (metric.formerNames ?? [])
      .filter((name) => !metrics.get(name))
      .map((name) => ({ ...metric, name, today: metric.name })),
  );
  const withFormer = { ...catalog, metrics: new NameIndex([...metrics.items, ...former]) };
  return former.reduce((changed, { name, today }) => renamedContent(changed, withFormer, name, today), content);
}
