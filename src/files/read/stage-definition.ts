// One reply of Wikirate's has a formula's source and another its variables, so a definition is put together from
// the best of each part. Two that are as good must agree.
import { nameKey } from "../../answers/names";
import { listed } from "../../answers/wording";
import { isCompiled, rubricIn, variablesIn } from "../../formula/assist/wikirate-definition";
import { plainText } from "../../formula/syntax/source";
import { placeOf } from "../problems";
import type { StagedDefinition, Staging } from "./staging";

type Part = "formula" | "variables" | "rubric" | "years" | "groups";

/** How much a part tells, 0 for nothing, and what it says in one spelling. */
const READINGS: Record<Part, (definition: StagedDefinition, namesMetrics: boolean) => [worth: number, says: unknown]> =
  {
    formula: ({ formula }) =>
      formula && !isCompiled(formula) ? [2, plainText(formula).trim()] : [formula ? 1 : 0, ""],
    variables({ variables }, namesMetrics) {
      const list = variablesIn(variables) ?? [];
      const spelt = list.map(({ metric, ...rest }) => [
        namesMetrics && nameKey(metric),
        Object.entries(rest)
          .flatMap(([key, value]) => (value === null || value === "" ? [] : `${key} ${value}`))
          .sort(),
      ]);
      return [list.length && (list.some((variable) => Object.keys(variable).length > 1) ? 2 : 1), spelt];
    },
    rubric({ rubric }) {
      const entries = rubricIn(rubric)?.map(([option, points]) => `${option.toLowerCase()} ${Number(points)}`);
      return [entries ? 1 : 0, entries?.sort()];
    },
    years: ({ years }) => [Math.sign(years.length), years.toSorted()],
    groups: ({ groups }) => [Math.sign(groups.length), groups.map(nameKey).sort()],
  };

const hasIds = ({ variables }: StagedDefinition): boolean =>
  variablesIn(variables)?.some(({ metric }) => metric.startsWith("~")) ?? false;

export function stageDefinition(staging: Staging, name: string, given: StagedDefinition): void {
  const metric = staging.metric(name, given.file);
  const known = metric.definition;
  metric.definition ??= given;
  if (!known) return;
  // One may name a metric by its id and the other by its name.
  const namesMetrics = hasIds(known) === hasIds(given);
  const differing: string[] = known.kind === given.kind ? [] : ["metric type"];
  for (const part of Object.keys(READINGS) as Part[]) {
    const [[worth, says], [knownWorth, knownSays]] = [given, known].map((one) => READINGS[part](one, namesMetrics));
    if (worth > knownWorth) Object.assign(known, { [part]: given[part] });
    else if (worth === knownWorth && JSON.stringify(says) !== JSON.stringify(knownSays)) differing.push(part);
  }
  if (differing.length)
    staging.problems.error(
      given.file,
      given.row,
      `${name} is defined otherwise in ${placeOf(known)}: they differ in ${listed(differing)}.`,
    );
}
