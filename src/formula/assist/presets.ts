// The two usual answers to "which companies get a result?", set on every reference at once.
import { UNKNOWN } from "../../answers/values";
import type { Patch } from "../syntax/diagnostic";
import type { WrittenReference } from "../syntax/reference-syntax";
import { setOptions, writtenValue } from "../syntax/written-options";

export const PRESETS = [
  {
    name: "All inputs researched",
    description: "A result needs every input, and is Unknown if any input is.",
    options: { unknown: "", not_researched: "" },
  },
  {
    name: "Any input researched",
    description: 'One input is enough. The formula sees "Unknown" for the others.',
    options: { unknown: UNKNOWN, not_researched: UNKNOWN },
  },
] as const;

export function presetPatches({ options }: (typeof PRESETS)[number], references: WrittenReference[]): Patch[] {
  return references.flatMap((written) =>
    setOptions(written, writtenValue(written, "only") ? { ...options, unknown: "" } : options),
  );
}
