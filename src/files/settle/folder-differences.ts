// Where the data that a folder of formulas meets is not what it was exported with, so that results may differ.
import type { Catalog } from "../../answers/catalog";
import type { Metric } from "../../answers/metric";
import { isNumeric } from "../../answers/values";
import { counted, formatNumber, quoted, someOf } from "../../answers/wording";
import type { FormulaProperties } from "../formula-properties";
import type { Problem } from "../problems";
import type { Bundle } from "./bundle";

function groupDifferences({ groups }: FormulaProperties, catalog: Catalog): string[] {
  const { companies } = catalog;
  return groups.flatMap(({ name, companies: names }) => {
    const here = new Set(catalog.groups.get(name)?.members.map((id) => companies.nameOf(id)));
    const exported = new Set(names.map((member) => companies.get(member)?.name ?? member));
    const lacking = [...exported].filter((member) => !here.has(member));
    const further = [...here].filter((member) => !exported.has(member));
    const differences = [
      ...(lacking.length ? [`lacks ${someOf(lacking.map(quoted))}`] : []),
      ...(further.length ? [`also has ${someOf(further.map(quoted))}`] : []),
    ];
    if (!differences.length) return [];
    return `The group ${quoted(name)} has other members than when the formulas were exported: it ${differences.join(", and ")}. It is used as it is.`;
  });
}

function regionDifferences({ regions }: FormulaProperties, catalog: Catalog): string[] {
  const differing = Object.entries(regions).flatMap(([name, exported]) => {
    const here = catalog.regions[name];
    const agrees = (key: keyof typeof exported): boolean => (here?.[key] ?? "") === (exported[key] ?? "");
    return agrees("country") && agrees("ilo_region") ? [] : quoted(name);
  });
  if (!differing.length) return [];
  return [
    `The region table says otherwise of ${someOf(differing)} than when the formulas were exported. It is used as it is.`,
  ];
}

function yearDifferences({ years }: FormulaProperties, catalog: Catalog): string[] {
  if (!years || years.join() === catalog.years.join()) return [];
  const listOf = (some: number[]): string => someOf(some.map(String), 20) || "none";
  return [
    `The known years were fixed at ${listOf(years)} when the formulas were exported. Now they are ${listOf(catalog.years)}.`,
  ];
}

/** A formula can't tell money from a number. */
function readAs({ valueType }: Pick<Partial<Metric>, "valueType">): string | undefined {
  return valueType && isNumeric(valueType) ? "Number" : valueType;
}

function inputDifferences({ inputs }: FormulaProperties, catalog: Catalog): string[] {
  return inputs.flatMap((exported) => {
    const here = catalog.metrics.get(exported.name);
    // A formula that lacks an input is refused, which says more.
    if (!here) return [];
    if (readAs(here) !== readAs(exported))
      return `${here.name} was a ${exported.valueType} metric when the formulas were exported. Now it is a ${here.valueType} metric.`;
    const changesUnit = here.unit && exported.unit && here.unit !== exported.unit;
    return changesUnit
      ? `${here.name} was in ${exported.unit} when the formulas were exported. Now it is in ${here.unit}.`
      : [];
  });
}

function overrideDifferences({ formulas }: FormulaProperties, overridesOf: (name: string) => number): string[] {
  return formulas.flatMap(({ name, overrides = 0 }) => {
    const here = overridesOf(name);
    if (here === overrides) return [];
    return `${name} had ${counted(overrides, "override")} when it was exported, and now has ${formatNumber(here)}. Overrides are answers, so they are in the export's data-set.json, and not with its formulas.`;
  });
}

/** `catalog` has all that the formulas are calculated with, what the bundle brings included. */
export function folderDifferences(
  { formulaFolders }: Bundle,
  catalog: Catalog,
  overridesOf: (name: string) => number,
): Problem[] {
  return formulaFolders.flatMap(({ file, properties }) =>
    [
      ...groupDifferences(properties, catalog),
      ...yearDifferences(properties, catalog),
      ...overrideDifferences(properties, overridesOf),
      ...regionDifferences(properties, catalog),
      ...inputDifferences(properties, catalog),
    ].map((message): Problem => ({ severity: "warning", file, message })),
  );
}
