// Settles which of the staged metrics are one, and moves their rows together.
import type { Identifier } from "../../answers/company-details";
import { designerOf, type Metric, titleOf } from "../../answers/metric";
import { nameKey } from "../../answers/names";
import { searchable } from "../../answers/search";
import { quoted } from "../../answers/wording";
import { DEFAULT_DESIGNER, fullMetricName } from "../choices";
import type { NameParts } from "../company-names";
import { WIKIRATE_ID } from "../identifiers";
import type { StagedMetric, Staging } from "../read/staging";
import type { LookAlike } from "./bundle";
import type { KnownMetrics } from "./inverses";
import { findLookAlikes } from "./look-alikes";
import { Sameness } from "./sameness";

/** Signs such as % and < carry meaning, and "1.1" is not "11". */
function bare(text: string): string {
  return searchable(text.normalize("NFKC"))
    .replaceAll("&", "and")
    .replace(/[^\p{L}\p{N}\p{S}%#/]+/gu, " ")
    .replace(/(?<!\d) | (?!\d)/g, "");
}

/** A title alone may mean any designer's metric, as a name without a legal form may mean any company. */
function metricParts(name: string): NameParts {
  const designer = designerOf(name);
  return { core: bare(titleOf(name)), form: designer === DEFAULT_DESIGNER ? "" : bare(designer) };
}

/** Metrics in different units are kept apart, as companies with different identifiers are. */
function identifiersOf({ unit, wikirateId }: Pick<Metric, "unit" | "wikirateId">): Identifier[] {
  return [
    ...(unit ? [{ scheme: "unit", value: unit }] : []),
    ...(wikirateId ? [{ scheme: WIKIRATE_ID, value: String(wikirateId) }] : []),
  ];
}

function fold(staging: Staging, staged: StagedMetric, name: string, aliases: string[]): void {
  staging.forget(staged);
  const target = staging.metric(name, staged.file);
  staging.declare(
    { ...staged.entry, name: target.entry.name, aliases: aliases.length ? aliases : undefined },
    staged.file,
  );
  target.answers = target.answers.joinedWith(staged.answers);
  target.relationships = target.relationships.joinedWith(staged.relationships);
}

/** `used` are the keys of the choice `same` that name a metric. */
export function settleMetricNames(staging: Staging, known?: KnownMetrics): { lookAlikes: LookAlike[]; used: string[] } {
  const sameness = new Sameness(staging.choices, "metric", (written) => fullMetricName(written, staging.choices));
  const researched = (): StagedMetric[] =>
    staging.metrics.filter(({ entry, definition }) => entry.formula === undefined && !definition);
  const exactFiles = new Set(staging.origins.flatMap(({ name, exact }) => (exact ? name : [])));
  const isExact = ({ file }: StagedMetric): boolean => exactFiles.has(file);
  const named = [...(known?.items ?? []), ...staging.metrics.map(({ entry }) => entry)];
  const aliases = new Map(named.flatMap(({ name, aliases = [] }) => aliases.map((alias) => [nameKey(alias), name])));
  const present = new Set(researched().map(({ entry }) => nameKey(entry.name)));
  for (const staged of aliases.size ? researched() : []) {
    const { name } = staged.entry;
    const meant = aliases.get(nameKey(name));
    if (meant && !known?.get(name) && !sameness.has(name) && !isExact(staged)) fold(staging, staged, meant, []);
  }

  const fresh = researched()
    .filter(({ entry }) => !known?.get(entry.name))
    .map((staged) => ({
      name: staged.entry.name,
      identifiers: identifiersOf(staged.entry),
      file: staged.file,
      isExact: isExact(staged),
    }));
  const stored = (known?.items ?? [])
    .filter(({ isFormula }) => !isFormula)
    .map((metric) => ({ name: metric.name, identifiers: identifiersOf(metric) }));
  const lookAlikes = sameness.weigh(findLookAlikes(fresh, stored, metricParts, false));

  for (const staged of researched()) {
    const { name } = staged.entry;
    const meant = sameness.nameFor(name);
    if (nameKey(meant) === nameKey(name)) continue;
    const own = known?.get(name);
    fold(staging, staged, meant, own ? [] : [name]);
    const message = `The rows of ${quoted(name)} go to ${quoted(meant)}. The stored ${own?.name} stays as it is, and can be deleted on its page.`;
    if (own) staging.problems.warn(staged.file, undefined, message);
  }
  const used = sameness.others.flatMap(({ other, written }) => (written && present.has(nameKey(other)) ? written : []));
  return { lookAlikes, used };
}
