// Changes to references, as patches that leave every other character alone.
import type { Catalog } from "../../answers/catalog";
import { nameKey } from "../../answers/names";
import { applyPatches, insertAt, type Patch, patch } from "./diagnostic";
import type { Mention, ShortNames } from "./name-lookup";
import { type OptionKey, type WrittenReference, writtenName, writtenOptionName } from "./reference-syntax";
import { answersKey, type Reference, readReferences } from "./references";
import { tokenize } from "./tokens";

export function mentionPatch(mention: Mention, name: string): Patch {
  return patch(mention, mention.inOption ? writtenOptionName(name) : writtenName(name));
}

/** The text to store: each short name replaced with the full one. */
export function withFullNames(text: string, catalog: Catalog, shortNames: ShortNames): string {
  const { mentions } = readReferences(tokenize(text), catalog, shortNames);
  return applyPatches(
    text,
    mentions.filter(({ short }) => short).map((mention) => mentionPatch(mention, mention.metric.name)),
  );
}

/** `catalog` is the one from before the renaming. */
export function withMetricRenamed(text: string, catalog: Catalog, from: string, to: string): string {
  const { mentions } = readReferences(tokenize(text), catalog);
  const renamed = mentions.filter(({ metric }) => nameKey(metric.name) === nameKey(from));
  return applyPatches(
    text,
    renamed.map((mention) => mentionPatch(mention, to)),
  );
}

/** Sets options of one reference. An empty value removes the option. */
export function setOptions(written: WrittenReference, changes: Partial<Record<OptionKey, string>>): Patch[] {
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

/** Sets options on references, and on the others that read the same answers, which would else still decide the rows. */
export function setOptionsAlike(
  all: Reference[],
  chosen: Reference[],
  changes: Partial<Record<OptionKey, string>>,
): Patch[] {
  const keys = new Set(chosen.map(answersKey));
  const leavesIt = ({ written }: Reference): boolean => !written.options.some(({ key }) => key && key.text in changes);
  return all
    .filter((reference) => chosen.includes(reference) || (keys.has(answersKey(reference)) && leavesIt(reference)))
    .flatMap(({ written }) => setOptions(written, changes));
}
