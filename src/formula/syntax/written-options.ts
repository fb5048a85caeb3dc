// One reference's options as they are written: reading one, and patches that set some.
import { insertAt, type Patch, patch } from "./diagnostic";
import type { OptionKey, WrittenReference } from "./reference-syntax";

/** Empty where the option is not written. */
export function writtenValue({ options }: WrittenReference, key: OptionKey): string {
  return options.find((option) => (option.key?.text ?? "year") === key)?.value.text ?? "";
}

/** Sets options of one reference. An empty value removes the option. `only` and `unknown` replace each other. */
export function setOptions(written: WrittenReference, wanted: Partial<Record<OptionKey, string>>): Patch[] {
  const changes: typeof wanted = { ...wanted, ...(wanted.only ? { unknown: "" } : wanted.unknown && { only: "" }) };
  const { name, options } = written;
  const keyOf = (index: number): OptionKey => (options[index].key?.text ?? "year") as OptionKey;
  const kept = options.map((_, index) => index).filter((index) => changes[keyOf(index)] !== "");
  const added = Object.entries(changes)
    .filter(([key, value]) => value && !options.some((_, index) => keyOf(index) === key))
    .map(([key, value]) => `${key}: ${value}`);
  const end = options.at(-1)?.to ?? name.to;
  if (!kept.length) {
    const span = { from: name.to, to: options.length ? end : written.to - 2 };
    return options.length || added.length ? [patch(span, added.length ? ` | ${added.join("; ")}` : "")] : [];
  }
  const patches = options.flatMap((option, index): Patch[] => {
    const value = changes[keyOf(index)];
    if (value === undefined || value === option.value.text) return [];
    if (value) return [patch(option.value, value)];
    const span =
      index < kept[0]
        ? { from: option.from, to: options[index + 1].from }
        : { from: options[index - 1].to, to: option.to };
    return [patch(span, "")];
  });
  return added.length ? [...patches, insertAt(end, `; ${added.join("; ")}`)] : patches;
}
