import { titleOf } from "../../../answers/metric";
import type { FormulaTest } from "../../../calculate/explain/formula-tests";
import { formatInput } from "../../../calculate/gather/inputs";
import { describeOnly } from "../../../formula/syntax/only-option";

export function describeInputs({ inputs }: FormulaTest): string {
  const label = ({ metric, year, company, only }: FormulaTest["inputs"][number]): string =>
    [titleOf(metric), year && `year ${year}`, company, describeOnly(only)].filter(Boolean).join(", ");
  return inputs
    .map((input) => `${label(input)} = ${input.metric === "Year" ? input.value : formatInput(input.value)}`)
    .join(" · ");
}
