// What an export writes beside its formulas, so that their folder gives the same results by itself.
import { nameKey } from "../answers/names";
import {
  DESCRIBES_FORMULAS,
  type FormulaEntry,
  type FormulaProperties,
  groupsNeededBy,
  PROPERTIES_FORMAT,
} from "../files/formula-properties";
import { groupEntries, metricEntry } from "../service/reports/export";
import { listCompanyDetails } from "../service/store/company-details";
import type { Db } from "../service/store/database";
import { listMetrics } from "../service/store/metrics";
import { overrideCount } from "../service/store/overrides";
import { getSetting } from "../service/store/settings";
import { type BoundFormula, boundFormulas } from "../service/writer/bound-formulas";

const READS_REGIONS = /\b(?:country|iloRegion)\b/;

function formulaEntry(db: Db, { metric, references }: BoundFormula, hasOwnFile: boolean): FormulaEntry {
  const {
    options: _options,
    inferred: _inferred,
    inverse: _inverse,
    checksum: _checksum,
    ...entry
  } = metricEntry(db, metric, !hasOwnFile);
  const groups = new Set(references.flatMap(({ company }) => (company.kind === "group" ? company.group.name : [])));
  const companies = new Set(
    references.flatMap(({ company }) => (company.kind === "company" ? company.company.name : [])),
  );
  return {
    ...entry,
    groups: groups.size ? [...groups] : undefined,
    companies: companies.size ? [...companies] : undefined,
    overrides: overrideCount(db, metric) || undefined,
  };
}

/** `inOwnFiles` has the names of the formulas whose texts are in .coffee files. */
export function formulaProperties(db: Db, inOwnFiles: ReadonlySet<string>): Partial<FormulaProperties> {
  const bound = new Map(boundFormulas(db).map((formula) => [formula.metric.id, formula]));
  const metrics = listMetrics(db);
  const all = metrics.flatMap(({ id }) => bound.get(id) ?? []);
  const formulas = all.map((formula) => formulaEntry(db, formula, inOwnFiles.has(formula.metric.name)));
  const groupKeys = new Set(formulas.flatMap(groupsNeededBy).map(nameKey));
  const groups = groupEntries(db).filter(({ name }) => groupKeys.has(nameKey(name)));
  const named = new Set([...formulas, ...groups].flatMap(({ companies = [] }) => companies));
  const withAliases = listCompanyDetails(db).filter(({ name, aliases }) => named.has(name) && aliases.length);
  const used = new Set(all.flatMap(({ uses }) => uses));
  const inputs = metrics.filter(({ name, isFormula }) => used.has(name) && !isFormula);
  return {
    format: PROPERTIES_FORMAT,
    describes: DESCRIBES_FORMULAS,
    formulas,
    groups,
    companies: withAliases.length ? withAliases.map(({ name, aliases }) => ({ name, aliases })) : undefined,
    regions: all.some(({ text }) => READS_REGIONS.test(text)) ? getSetting(db, "regions") : undefined,
    years: getSetting(db, "years"),
    inputs: inputs.map(({ name, valueType, unit }) => ({ name, valueType, unit })),
  };
}
