// A choice that fits nothing is most likely misspelt, and the files would be read without it.
import { closest, nameKey } from "../../answers/names";
import { quoted, someOf } from "../../answers/wording";
import type { Staging } from "../read/staging";

export function reportUnusedChoices(staging: Staging, usedSame: string[]): void {
  const { choices, problems, origins, previews, sheetNames } = staging;
  const file = previews[0]?.file ?? origins[0]?.name ?? "The files";
  const sheets = new Set(sheetNames.map(nameKey));
  for (const name of choices.sheets ?? []) {
    const there = sheetNames.length
      ? `There are ${someOf(sheetNames.map(quoted), 20)}.`
      : "None of the files is a workbook.";
    if (!sheets.has(nameKey(name))) problems.error(file, undefined, `No sheet is named ${quoted(name)}. ${there}`);
  }
  for (const handle of Object.keys(choices.columns?.["*"] ?? {})) {
    if (staging.usedColumns.has(handle)) continue;
    const [meant] = closest(
      handle,
      previews.flatMap(({ columns }) => columns.map(({ header }) => header)),
    );
    problems.error(
      file,
      undefined,
      `No column is headed ${quoted(handle)}.${meant ? ` Did you mean ${quoted(meant)}?` : ""}`,
    );
  }
  const used = new Set(usedSame);
  for (const [other, name] of Object.entries(choices.same ?? {}))
    if (!used.has(other) && other !== name && !problems.errors)
      problems.warn(
        file,
        undefined,
        `${quoted(other)} is to be read as ${quoted(name)}, but the files have no such company or metric.`,
      );
}
