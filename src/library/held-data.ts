// The files that `readData` has read, to which each call adds its own formulas.
//
// The command reads formulas and data together, and the names of the formulas can change how the data is read: the
// answers to a metric that has a formula are left out, or become its overrides. So where the data has to do with a
// formula's name, the files are read again with the formulas among them. A formula's text never changes the reading.
import { compareText, nameKey } from "../answers/names";
import type { Choices } from "../files/choices";
import type { SourceFile } from "../files/read/source-file";
import type { Bundle, BundleMetric } from "../files/settle/bundle";
import { dataOf } from "../files/settle/bundle-data";
import { ProblemList } from "./problem-list";
import { type Contents, readContents, type Workspace } from "./workspace";

const keyOf = ({ metric }: BundleMetric): string => nameKey(metric.name);

function couldBeReadOtherwise(bundle: Bundle, formulaKeys: string[]): boolean {
  // Both may speak of metrics that the bundle was left without.
  if (bundle.formulaFolders.length || bundle.hasDefinitions) return true;
  const names = bundle.metrics.flatMap(({ metric }) => [metric.name, ...(metric.aliases ?? [])]);
  const keys = new Set(names.map(nameKey));
  return formulaKeys.some((key) => keys.has(key));
}

/** A metric that the bundle has keeps its properties and tests, and gets the new text. */
function withFormulas(bundle: Bundle, formulas: BundleMetric[]): Bundle {
  const metrics = new Map(bundle.metrics.map((entry) => [keyOf(entry), entry]));
  for (const given of formulas) {
    const known = metrics.get(keyOf(given));
    const text = given.formula?.text ?? "";
    metrics.set(keyOf(given), known ? { ...known, formula: { ...known.formula, text } } : given);
  }
  return { ...bundle, metrics: [...metrics.values()] };
}

export class HeldData {
  /** Kept, so that trying one text after another under the same names reads the files only once more. */
  private latest?: { names: string; contents: Contents };

  constructor(
    private readonly files: SourceFile[],
    private readonly choices: Choices,
    private readonly contents: Contents,
  ) {}

  async workspaceFor(formulaFiles: SourceFile[]): Promise<Workspace> {
    const alone = await readContents(formulaFiles, { types: this.choices.types }, new ProblemList());
    const formulas = alone.bundle.metrics;
    const keys = formulas.map(keyOf);
    const { bundle: read, validators } = couldBeReadOtherwise(this.contents.bundle, keys)
      ? await this.readTogetherWith(formulaFiles)
      : this.contents;
    const bundle = withFormulas(read, formulas);
    const data = dataOf(bundle);
    const asked = new Set(formulas.map(({ metric }) => data.catalog.metrics.get(metric.name)?.name ?? metric.name));
    return { ...data, bundle, validators, asked };
  }

  private async readTogetherWith(formulaFiles: SourceFile[]): Promise<Contents> {
    const names = JSON.stringify(formulaFiles.map(({ name }) => name).sort(compareText));
    if (this.latest?.names !== names) {
      const contents = await readContents([...this.files, ...formulaFiles], this.choices, new ProblemList());
      this.latest = { names, contents };
    }
    return this.latest.contents;
  }
}
