import { titleOf } from "../../../answers/metric";
import type { FormulaTest } from "../../../calculate/formula-tests";
import { formatInput } from "../../../calculate/inputs";

export function describeInputs({ inputs }: FormulaTest): string {
  const label = ({ metric, year, company }: FormulaTest["inputs"][number]): string =>
    [titleOf(metric), year && `year ${year}`, company].filter(Boolean).join(", ");
  return inputs.map((input) => `${label(input)} = ${formatInput(input.value)}`).join(" · ");
}
