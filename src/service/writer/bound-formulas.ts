// The stored formulas with their names looked up, in dependency order.
import type { Applicability } from "../../answers/metric";
import { nameKey } from "../../answers/names";
import { gatheringKey } from "../../calculate/gather/readings";
import { dependencyOrder } from "../../calculate/run/dependency-order";
import { type Analysis, analyse } from "../../formula/analyse";
import { type Reference, readReferences } from "../../formula/syntax/references";
import { tokenize } from "../../formula/syntax/tokens";
import { loadCatalog, type StoredCatalog } from "../store/catalog";
import { currentVersions } from "../store/formulas";
import type { StoredMetric } from "../store/metrics";
import { cachedBy } from "../store/settings";

/** Raise this when a release corrects results: `upgrade-answers.ts` then calculates every formula again. */
const CALCULATION_VERSION = 3;

export interface BoundFormula {
  metric: StoredMetric;
  text: string;
  references: Reference[];
  /** The metrics that it names, in options too. */
  uses: string[];
  loop?: string[];
  /** All that its results depend on, apart from answers, the known years, and whether its inputs are refused. */
  basis: string;
  analysis(): Analysis;
}

function basisOf(
  text: string,
  references: Reference[],
  applicability: Applicability | undefined,
  catalog: StoredCatalog,
): unknown[] {
  const groups = references.map(({ company }) => company.kind === "group" && company.group.members);
  const scope = applicability?.group && catalog.groups.get(applicability.group)?.members;
  return [
    CALCULATION_VERSION,
    text,
    gatheringKey(references, applicability),
    groups,
    scope,
    /country|iloRegion/.test(text) && catalog.regions,
  ];
}

export const boundFormulas = cachedBy(["structure", "companies"], (db): BoundFormula[] => {
  const versions = currentVersions(db);
  if (!versions.length) return [];
  const catalog = loadCatalog(db);
  const formulas = new Map(
    versions.map(({ name, text }): [string, BoundFormula] => {
      const metric = catalog.metrics.get(name) as StoredMetric;
      const { references, mentions, errors } = readReferences(tokenize(text), catalog);
      let analysis: Analysis | undefined;
      return [
        name,
        {
          metric,
          text,
          references,
          uses: [...new Set(mentions.map((mention) => mention.metric.name))],
          basis: JSON.stringify([
            basisOf(text, references, metric.applicability, catalog),
            errors.map(({ from }) => from),
          ]),
          analysis(): Analysis {
            analysis ??= analyse(text, catalog);
            return analysis;
          },
        },
      ];
    }),
  );
  const { order, loops } = dependencyOrder(new Map([...formulas].map(([name, { uses }]) => [name, uses])));
  return order.map((name) => ({ ...(formulas.get(name) as BoundFormula), loop: loops.get(name) }));
});

export function usersOfGroup(formulas: BoundFormula[], group: string): string[] {
  const isIt = (name = ""): boolean => nameKey(name) === nameKey(group);
  return formulas
    .filter(
      ({ metric, references }) =>
        isIt(metric.applicability?.group) ||
        references.some(({ company }) => company.kind === "group" && isIt(company.group.name)),
    )
    .map(({ metric }) => metric.name);
}
