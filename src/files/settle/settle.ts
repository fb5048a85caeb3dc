// Staging to bundle: settles each metric's type, then reads its values as that type.
import { NUMBER } from "../../answers/column";
import type { Metric } from "../../answers/metric";
import { compareText, sortKey, tidyMetricName } from "../../answers/names";
import { isNumeric, isUnknownText, UNKNOWN, type Value, type ValueType } from "../../answers/values";
import { listed, quoted } from "../../answers/wording";
import { chosenFor } from "../choices";
import type { DecimalMark } from "../read/numbers";
import type { Origin, StagedRows } from "../read/staged-rows";
import type { StagedMetric, Staging } from "../read/staging";
import type { Bundle, BundleMetric } from "./bundle";
import { settleCompanies } from "./company-identity";
import { settleDefinitions } from "./definitions";
import { type KnownMetrics, pairInverses } from "./inverses";
import { mergeRows } from "./merge-rows";
import { settleMetricNames } from "./metric-identity";
import { multiEvidence } from "./multi-category";
import { NumberCells } from "./number-cells";
import { keepOnlyOverrides, valuesAsGiven } from "./overrides";
import { warnOfLookAlikes } from "./sameness";
import { settleErrorCells } from "./stray-text";
import { convertTexts } from "./text-cells";
import { reportUnusedChoices } from "./unused-choices";
import { type Inference, inferValueType, knownTexts } from "./value-types";

interface Typed {
  staged: StagedMetric;
  metric: Metric;
  numbers?: NumberCells;
  /** For overrides that no value type is to change. */
  isAsGiven?: boolean;
}

export function settle(staging: Staging, known?: KnownMetrics): Bundle {
  const metricNames = settleMetricNames(staging, known);
  const hasDefinitions = staging.metrics.some(({ definition }) => definition);
  settleDefinitions(staging, known);
  const { used, ...identity } = settleCompanies(staging);
  const lookAlikes = [...metricNames.lookAlikes, ...identity.lookAlikes];
  warnOfLookAlikes(staging.problems, lookAlikes);
  reportUnusedChoices(staging, [...used, ...metricNames.used]);
  const inverses = pairInverses(staging, known);
  const typed = staging.metrics.map((staged) => typeMetric(staged, staging, known?.get(staged.entry.name), inverses));
  const marks = new Map<Origin, Set<DecimalMark>>(staging.origins.map((origin) => [origin, new Set()]));
  for (const [origin, { point, comma }] of typed.flatMap(({ numbers }) => [...(numbers?.evidence ?? [])])) {
    if (point !== undefined) marks.get(origin)?.add("point");
    if (comma !== undefined) marks.get(origin)?.add("comma");
  }
  const metrics = typed.map((one) =>
    readMetric(one, staging, identity.companies, (origin) => marks.get(origin) ?? new Set()),
  );
  return {
    ...identity,
    lookAlikes,
    tables: staging.previews,
    files: staging.origins.map(({ name, layout, encoding, rows, licence, leftOut }) => ({
      name,
      layout,
      encoding,
      rows,
      licence,
      leftOut,
    })),
    exports: new Set(staging.origins.flatMap(({ name, exported, exact }) => (exported && exact ? name : []))),
    formulaFolders: staging.formulaFolders.map(({ origin, properties }) => ({ file: origin.name, properties })),
    hasDefinitions,
    problems: staging.problems.list,
    errors: staging.problems.errors,
    groups: [...staging.groups.values()].map(({ name, members }) => ({ name, members: [...members] })),
    years: staging.years && [...staging.years].sort((a, b) => a - b),
    regions: staging.regions,
    rules: [...staging.rules.values()],
    metrics,
  };
}

function typeMetric(
  staged: StagedMetric,
  staging: Staging,
  stored: Metric | undefined,
  inverses: Set<StagedMetric>,
): Typed {
  const { formula, tests: _tests, checksum: _checksum, ...entry } = staged.entry;
  const chosen = chosenFor(staging.choices.types, entry.name);
  const related: ValueType | undefined = staged.relationships.length ? "Relationship" : undefined;
  const isFormula = formula !== undefined || stored?.isFormula;
  if (related && (isFormula || (stored && stored.valueType !== related))) {
    const { file, row } = staged.relationships.placeOf(0);
    staging.problems.error(
      file,
      row,
      `${stored?.name ?? entry.name} is a ${isFormula ? "formula" : `${stored?.valueType} metric`}, so it can't hold relationships.`,
    );
  }
  const hybrid = entry.hybrid ?? stored?.hybrid;
  if (isFormula) keepOnlyOverrides(staged, stored?.name ?? entry.name, hybrid === true, staging.problems);
  const isAsGiven = isFormula && staged.answers.parts.every(({ origin }) => origin.exact);
  const declared = related ?? chosen ?? entry.valueType;
  let valueType = declared ?? stored?.valueType;
  const inferred = declared ? !chosen && entry.inferred : stored ? stored.inferred : !formula;
  if (!valueType) {
    const asksOfStrays = chosenFor(staging.choices.strayText, entry.name) !== undefined;
    const inference: Inference = isAsGiven ? { valueType: "Free Text" } : inferValueType(staged.answers, asksOfStrays);
    valueType = inference.valueType;
    if (inference.doubt) {
      const { message, likely } = inference.doubt;
      staging.problems.warn(staged.file, undefined, `${entry.name} ${message}`, {
        kind: likely ? "types" : "strayText",
        key: entry.name,
        value: likely,
      });
    }
  }
  if (!declared && stored?.inferred && valueType === "Category") {
    const { verdict, example = "" } = multiEvidence([
      ...new Set([...(stored.options ?? []), ...knownTexts(staged.answers).slice(0, 20_000)]),
    ]);
    const message = `${entry.name} was taken for a Category, but ${quoted(example)} looks like several options. If so, make it a Multi-Category.`;
    if (verdict === "multi") staging.problems.warn(staged.file, undefined, message, { kind: "types", key: entry.name });
  }
  const origins = [...staged.answers.parts, ...staged.relationships.parts].map(({ origin }) => origin);
  const licences = [
    ...new Set([
      ...(stored?.licences ?? []),
      ...(entry.licences ?? []),
      ...origins.flatMap(({ licence }) => licence ?? []),
    ]),
  ];
  const metric: Metric = {
    ...stored,
    ...entry,
    name: stored?.name ?? tidyMetricName(entry.name),
    valueType,
    options: entry.options ?? (stored?.valueType === valueType ? stored.options : undefined),
    inferred: inferred || undefined,
    isInverse: inverses.has(staged) || undefined,
    isFormula: isFormula || undefined,
    hybrid: hybrid || undefined,
    licences: licences.length ? licences : undefined,
    aliases: entry.aliases ? [...new Set([...(stored?.aliases ?? []), ...entry.aliases])] : stored?.aliases,
  };
  if (isAsGiven || (isFormula && valueType === "Free Text")) return { staged, metric, isAsGiven: true };
  return { staged, metric, numbers: isNumeric(valueType) ? new NumberCells(staged.answers, metric) : undefined };
}

function readMetric(
  { staged, metric, numbers, isAsGiven }: Typed,
  staging: Staging,
  companies: string[],
  marks: (origin: Origin) => Set<DecimalMark>,
): BundleMetric {
  const { problems, choices } = staging;
  const { name } = metric;
  let dictionary: Value[] = [UNKNOWN];
  if (isAsGiven) dictionary = valuesAsGiven(staged.answers);
  else if (numbers) {
    const { symbols } = numbers;
    numbers.convert(
      name,
      problems,
      { mark: chosenFor(choices.decimals, name), strayText: chosenFor(choices.strayText, name) },
      marks,
    );
    if (symbols.length > 1)
      problems.error(staged.file, undefined, `The values of ${name} mix ${listed(symbols)}. A metric has one unit.`, {
        kind: "units",
        key: name,
      });
    else if (symbols.length) {
      metric.unit ??= symbols[0];
      problems.warn(
        staged.file,
        undefined,
        `The ${symbols[0]} beside values of ${name} is dropped: "${symbols[0] === "%" ? "5%" : /^\p{Sc}$/u.test(symbols[0]) ? `${symbols[0]}5` : `5 ${symbols[0]}`}" is read as 5.`,
      );
    }
  } else {
    if (!chosenFor(choices.types, name))
      settleErrorCells(staged.answers, name, problems, chosenFor(choices.strayText, name));
    const given = metric.options ?? [];
    const complete = given.length > 0 && !metric.inferred;
    const texts = convertTexts(staged.answers, metric.valueType, given, complete);
    dictionary = texts.dictionary;
    for (const [option, at] of complete ? [...texts.newOptions].slice(0, 3) : []) {
      const { file, row } = staged.answers.placeOf(at);
      problems.warn(file, row, `${quoted(option)} is not among the options of ${name}. It is kept, and added to them.`);
    }
    const added = [...texts.newOptions.keys()].sort((a, b) => compareText(sortKey(a), sortKey(b)));
    if (added.length) metric.options = [...given, ...added];
    if (added.length && !given.length) metric.inferred = true;
  }
  const { formula, tests, checksum } = staged.entry;
  return {
    metric,
    answers: mergeRows(staged.answers, dictionary, name, staging, companies),
    relationships: mergeRows(staged.relationships, relationshipValues(staged.relationships), name, staging, companies),
    file: staged.file,
    formula:
      formula === undefined
        ? undefined
        : {
            text: formula,
            tests,
            checksum,
            definedAt: staged.definition && { file: staged.definition.file, row: staged.definition.row },
          },
    loneTests: formula === undefined ? tests : undefined,
  };
}

/** A relationship's value has no declared type: a plain number is a number, and anything else is text. */
function relationshipValues({ codes, texts, length }: StagedRows): Value[] {
  for (let at = 0; at < length; at++) if (codes[at] < 0) codes[at] = NUMBER;
  return texts.map((text) => (typeof text === "string" && isUnknownText(text) ? UNKNOWN : text));
}
