// Answers that files give for a formula metric. A hybrid one takes them as overrides, and any other leaves them out.
import { NUMBER } from "../../answers/column";
import { isUnknownText, UNKNOWN, type Value } from "../../answers/values";
import { counted } from "../../answers/wording";
import type { Problems } from "../problems";
import { NUMBER_TEXT, StagedRows } from "../read/staged-rows";
import type { StagedMetric } from "../read/staging";

export function keepOnlyOverrides(staged: StagedMetric, name: string, isHybrid: boolean, problems: Problems): void {
  const { answers } = staged;
  if (!answers.length) return;
  staged.answers = isHybrid
    ? answers.keeping((at, origin) => !origin.listsResults || Boolean(answers.sources?.[at]))
    : new StagedRows();
  const { file, row } = answers.placeOf(0);
  const inFiles = (count: number): string => `${counted(count, "answer")} in the files ${count === 1 ? "is" : "are"}`;
  const { length } = staged.answers;
  if (!isHybrid)
    problems.warn(file, row, `${name} is calculated by a formula here, so its ${inFiles(answers.length)} left out.`);
  else if (answers.parts.some(({ origin }) => !origin.exact)) {
    const rest =
      length < answers.length
        ? " Those without a source are Wikirate's results or earlier ones, and are left out."
        : "";
    problems.warn(
      file,
      row,
      `${name} is a hybrid formula, so ${inFiles(length)} taken as ${length === 1 ? "an override" : "overrides"}.${rest}`,
    );
  }
}

/** A formula's results may be of any kind, so its overrides can't be held to one. Gives the dictionary. */
export function valuesAsGiven(staged: StagedRows): Value[] {
  const { codes, numbers, length } = staged;
  const dictionary = staged.texts.map(
    (text): Value => (typeof text === "string" && isUnknownText(text) ? UNKNOWN : text),
  );
  for (let at = 0; at < length; at++)
    if (codes[at] === NUMBER_TEXT)
      codes[at] = staged.originOf(at)?.exact ? dictionary.push(String(numbers[at])) - 1 : NUMBER;
  return dictionary;
}
