// A rating spends most of its time on building the pairs that `weighted` then takes apart. Rows whose inputs are all
// numbers or gaps get the same sums, in the same order, without those. Any other row goes on to the formula itself.
import { readForm } from "../forms/form";
import type { Masked } from "../syntax/source";

/** JavaScript on one line, to stand ahead of the formula's own. */
export function ratingShortcut(text: string, { parameters, prefix }: Masked): string | undefined {
  const form = text.includes("weighted") ? readForm(text) : undefined;
  if (form?.kind !== "rating" || form.parts.some(({ weight }) => weight.value < 0)) return undefined;
  const [sum, total, label] = ["sum", "total", "quick"].map((name) => `${prefix}_${name}`);
  const terms = form.parts.map(({ weight: { value: weight } }, index) => {
    const input = parameters[index];
    return `if (typeof ${input} === "number") { ${sum} += ${input} * ${weight}; ${total} += ${weight}; } else if (${input} !== null) break ${label};`;
  });
  return `${label}: { var ${sum} = 0, ${total} = 0; ${terms.join(" ")} if (${total} > 0 && ${total} < 1 / 0) return ${sum} / ${total}; }`;
}
