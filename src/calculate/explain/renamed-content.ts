// A formula's text and tests after a metric was renamed: in the store, in old versions and in drafts.
import type { Catalog } from "../../answers/catalog";
import type { Metric } from "../../answers/metric";
import { NameIndex, nameKey } from "../../answers/names";
import { writtenName } from "../../formula/syntax/reference-syntax";
import { withMetricRenamed } from "../../formula/syntax/rewrite";
import type { FormulaTest, TestInput } from "./formula-tests";

interface Renamable {
  text: string;
  tests: FormulaTest[];
}

/** `catalog` must still know the old name. */
export function renamedContent<Content extends Renamable>(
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

/** Each metric under each name that it had, unless another has taken that name. */
export function formerMetrics({ metrics }: Catalog): (Metric & { today: string })[] {
  return metrics.items.flatMap((metric) =>
    (metric.formerNames ?? [])
      .filter((name) => !metrics.get(name))
      .map((name) => ({ ...metric, name, today: metric.name })),
  );
}

/** Content from before any renames, as it must be written today. */
export function withTodaysNames<Content extends Renamable>(content: Content, catalog: Catalog): Content {
  const former = formerMetrics(catalog);
  const withFormer = { ...catalog, metrics: new NameIndex<Metric>([...catalog.metrics.items, ...former]) };
  return former.reduce((changed, { name, today }) => renamedContent(changed, withFormer, name, today), content);
}
