// Turns Wikirate's definitions into formulas, once all files are read: a definition may come in parts, and name
// metrics of other files. One that can't be completed is left out, with what to fetch.
import type { Applicability } from "../../answers/metric";
import { NameIndex } from "../../answers/names";
import type { ValueType } from "../../answers/values";
import { quoted, someOf } from "../../answers/wording";
import { definitionText, type Lack, nameWithId, scoredBy, variablesIn } from "../../formula/assist/wikirate-definition";
import { matches } from "../../formula/syntax/name-lookup";
import { readYear } from "../read/numbers";
import type { StagedDefinition, Staging } from "../read/staging";
import type { MetricEntry } from "../schemas";
import type { KnownMetrics } from "./inverses";
import { inferValueType } from "./value-types";

function whatToFetch({ fetch }: Lack, { name, wikirateId }: MetricEntry): string {
  const card = wikirateId ? `~${wikirateId}` : name.replaceAll(" ", "_");
  if (!fetch) return "";
  const reply = fetch === "variables" ? `/${card}.json?view=atom, or a list such as /Metrics.json,` : `/${card}.json`;
  return ` Fetch ${reply} from Wikirate and import that with this file, or fill in the template's column ${fetch[0].toUpperCase()}${fetch.slice(1)}.`;
}

function applicabilityOf({ years: written, groups }: StagedDefinition): Applicability | Lack | undefined {
  const years = written.flatMap((year) => readYear(year) ?? []);
  if (years.length < written.length)
    return { lack: `applies to ${quoted(written.join(";"))}, which is no list of years` };
  if (groups.length > 1)
    return { lack: "applies to several company groups. Here it takes one, so make a group of them all" };
  return years.length || groups.length
    ? { ...(groups.length && { group: groups[0] }), ...(years.length && { years }) }
    : undefined;
}

export function settleDefinitions(staging: Staging, known?: KnownMetrics): void {
  const defined = staging.metrics.flatMap((staged) =>
    staged.definition && staged.entry.formula === undefined ? { staged, definition: staged.definition } : [],
  );
  if (!defined.length) return;
  const all = (): MetricEntry[] => [...(known?.items ?? []), ...staging.metrics.map(({ entry }) => entry)];
  const types = new NameIndex(all().filter(({ valueType }) => valueType));
  const staged = new NameIndex(staging.metrics.map(({ entry: { name }, answers }) => ({ name, answers })));
  const typeOf = (name: string): ValueType | undefined => {
    const answers = staged.get(name)?.answers;
    return types.get(name)?.valueType ?? (answers?.length ? inferValueType(answers).valueType : undefined);
  };
  const nameOf = nameWithId(all());
  const leaveOut = ({ staged, definition: { kind, file, row } }: (typeof defined)[number], lack: Lack): void => {
    const { entry, answers } = staged;
    const isStored = known?.get(entry.name) !== undefined;
    const outcome = isStored
      ? "It stays as it is here."
      : answers.length
        ? "Its answers are imported as researched ones."
        : "It is left out.";
    staging.problems.warn(file, row, `The ${kind} ${entry.name} ${lack.lack}. ${outcome}${whatToFetch(lack, entry)}`);
    Object.assign(entry, { formula: undefined, applicability: undefined, hybrid: undefined });
    staged.definition = undefined;
    if (!isStored && !answers.length) staging.forget(staged);
  };

  for (const one of defined) {
    const { entry } = one.staged;
    const scored = scoredBy(entry.name);
    const isOfCategory = one.definition.kind === "Score" && scored ? typeOf(scored)?.endsWith("Category") : undefined;
    const text = definitionText({ ...one.definition, scored }, nameOf, isOfCategory);
    const applicability = applicabilityOf(one.definition);
    if (typeof text !== "string") leaveOut(one, text);
    else if (applicability && "lack" in applicability) leaveOut(one, applicability);
    else Object.assign(entry, { formula: text, ...(applicability && { applicability }) });
  }

  // Leaving one out takes an input from those above it.
  for (let isSettled = false; !isSettled; ) {
    const names = new NameIndex(all());
    isSettled = true;
    for (const one of defined.filter(({ staged }) => staged.definition)) {
      const { kind, variables } = one.definition;
      const inputs =
        kind === "Score"
          ? [scoredBy(one.staged.entry.name) ?? ""]
          : (variablesIn(variables) ?? []).map(({ metric }) => nameOf(metric));
      const missing = inputs.filter((input) => !matches(input, [names]).length);
      if (!missing.length) continue;
      const cards = someOf(
        missing.map((input) => `/${input.replaceAll(" ", "_")}.json`),
        3,
      );
      leaveOut(one, {
        lack: `reads ${someOf(missing.map(quoted), 3)}, which ${missing.length > 1 ? "are" : "is"} not here. Fetch ${cards} from Wikirate, with the answers`,
      });
      isSettled = false;
    }
  }
}
