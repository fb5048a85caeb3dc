// Rows of Wikirate's metric template, or metrics of its API, that someone has pasted.
import type { FormulaContent } from "../../api/formulas";
import { fileFromBytes } from "../../files/read/source-file";
import { readFiles } from "../../files/read-files";
import type { KnownMetrics } from "../../files/settle/inverses";

export interface PastedDefinitions {
  formulas: (Pick<FormulaContent, "text" | "unit" | "question" | "applicability" | "hybrid"> & { name: string })[];
  problems: string[];
}

export async function pastedDefinitions(text: string, known: KnownMetrics): Promise<PastedDefinitions> {
  const { metrics, problems } = await readFiles([fileFromBytes("The pasted text", text)], { known });
  return {
    formulas: metrics.flatMap(({ metric: { name, unit = "", question = "", applicability = {}, hybrid }, formula }) =>
      formula ? { name, text: formula.text, unit, question, applicability, hybrid } : [],
    ),
    problems: problems.map(({ message }) => message),
  };
}
