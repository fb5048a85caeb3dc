// Formulas and data from files, ready to be calculated with no database. The commands `run` and `check` take the same
// steps as the exported functions: `readContents`, then `resultsByFormula` or `findingsIn`.
import type { Data } from "../calculate/gather/gather";
import type { Choices } from "../files/choices";
import type { SourceFile } from "../files/read/source-file";
import { readFiles } from "../files/read-files";
import { type BreachGroup, BreachTally, type Validator } from "../files/rules/check-rules";
import type { Bundle } from "../files/settle/bundle";
import { dataOf } from "../files/settle/bundle-data";
import { checkBundle } from "../files/settle/check-bundle";
import { folderDifferences } from "../files/settle/folder-differences";
import { DataError } from "./errors";

/** What a set of files holds. */
export interface Contents extends Data {
  bundle: Bundle;
  validators: Validator[];
}

export interface Workspace extends Contents {
  /** The formulas that were asked for. The data may hold others, which they can use. */
  asked: Set<string>;
}

/** Is told what is wrong with the files. It ends the reading, by throwing, for an error or a blocking rule. */
export interface Reporter {
  problems(found: Pick<Bundle, "problems" | "errors">): void;
  breaches(groups: BreachGroup[]): void;
}

export async function readContents(files: SourceFile[], choices: Choices, reporter: Reporter): Promise<Contents> {
  const bundle = await readFiles(files, { choices });
  reporter.problems(bundle);

  const data = dataOf(bundle);
  const overridesOf = (name: string): number =>
    data.source.answers(data.catalog.metrics.get(name)?.name ?? name).codes.length;
  reporter.problems({ problems: folderDifferences(bundle, data.catalog, overridesOf), errors: 0 });

  const validators = await validatorsOf(bundle);
  const tally = new BreachTally();
  checkBundle(bundle, bundle.rules, validators, tally);
  reporter.breaches(tally.list());
  return { ...data, bundle, validators };
}

async function validatorsOf({ rules }: Bundle): Promise<Validator[]> {
  if (!rules.length) return [];
  const { compileRules, refuseDeep, RuleError } = await import("../files/rules/compile-rules");
  try {
    rules.forEach(refuseDeep);
    return compileRules(rules);
  } catch (thrown) {
    if (!(thrown instanceof RuleError)) throw thrown;
    throw new DataError(thrown.message, [{ severity: "error", message: thrown.message }]);
  }
}
