// The one reader behind the app, `import`, `run` and `check`.
import type { Catalog } from "../answers/catalog";
import { compareText } from "../answers/names";
import type { Choices } from "./choices";
import { FileError } from "./problems";
import { stageFormulaProperties } from "./read/formula-properties";
import type { SourceFile } from "./read/source-file";
import { stageFile } from "./read/stage-file";
import { type KnownCompanies, Staging } from "./read/staging";
import type { Bundle } from "./settle/bundle";
import type { KnownMetrics } from "./settle/inverses";
import { Sameness } from "./settle/sameness";
import { settle } from "./settle/settle";

export interface ReadOptions {
  choices?: Choices;
  known?: KnownMetrics;
  knownCompanies?: KnownCompanies;
  knownSettings?: Pick<Catalog, "groups" | "regions">;
  onProgress?: (bytes: number, total: number) => void;
}

/** Never throws for what is in a file: see the bundle's `errors` and `problems`. */
export async function readFiles(
  files: readonly SourceFile[],
  { choices = {}, known, knownCompanies, knownSettings, onProgress }: ReadOptions = {},
): Promise<Bundle> {
  const staging = new Staging(choices, knownCompanies);
  const total = files.reduce((sum, { size }) => sum + size, 0);
  let done = 0;
  // A fixed order makes the result the same however the files are listed. JSON is first, as it declares spellings.
  const rank = ({ name }: SourceFile): string => `${/\.json$/i.test(name) ? 0 : 1}${name}`;
  for (const file of [...files].sort((a, b) => compareText(rank(a), rank(b)))) {
    try {
      await stageFile(staging, file, (share) => onProgress?.(done + Math.min(1, share) * file.size, total));
    } catch (thrown) {
      if (!(thrown instanceof FileError)) throw thrown;
      staging.problems.error(file.name, thrown.row, thrown.message, thrown.choice);
    }
    done += file.size;
  }
  const sameness = new Sameness(choices, "company");
  for (const folder of staging.formulaFolders)
    folder.properties = stageFormulaProperties(staging, folder.origin, folder.properties, {
      ...knownSettings,
      metrics: known,
      joined: sameness.others.map(({ other }) => [other, sameness.nameFor(other)]),
    });
  return settle(staging, known);
}
