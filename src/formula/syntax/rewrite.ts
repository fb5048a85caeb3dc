// Changes to references, as patches that leave every other character alone.
import type { Catalog } from "../../answers/catalog";
import { nameKey } from "../../answers/names";
import { applyPatches, type Patch, patch } from "./diagnostic";
import type { Mention, ShortNames } from "./name-lookup";
import { type OptionKey, writtenName, writtenOptionName } from "./reference-syntax";
import { answersKey, type Reference, readReferences } from "./references";
import { tokenize } from "./tokens";
import { setOptions } from "./written-options";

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

/** Sets options on references, and on the others that read the same answers, which would else still decide the rows. */
export function setOptionsAlike(
  all: Reference[],
  chosen: Reference[],
  changes: Partial<Record<OptionKey, string>>,
): Patch[] {
  const keys = new Set(chosen.map(answersKey));
  const leavesIt = ({ written }: Reference): boolean =>
    !written.options.some(({ key }) => key && (key.text in changes || (changes.only && key.text === "unknown")));
  return all
    .filter((reference) => chosen.includes(reference) || (keys.has(answersKey(reference)) && leavesIt(reference)))
    .flatMap(({ written }) => setOptions(written, changes));
}
