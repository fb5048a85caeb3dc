// Files through the reader, and what came of them as plain lists.
import { valueAt } from "../answers/column";
import { fileFromBytes } from "../files/read/source-file";
import { readFiles } from "../files/read-files";

export async function read(files, choices = {}, options = {}) {
  const named = typeof files === "string" || files instanceof Uint8Array ? { "data.csv": files } : files;
  const bundle = await readFiles(
    Object.entries(named).map(([name, content]) => fileFromBytes(name, content)),
    { choices, ...options },
  );
  const rowsOf = (kind) =>
    bundle.metrics
      .flatMap(({ metric, [kind]: { column } }) =>
        Array.from(column.companies, (company, row) => [
          metric.name,
          bundle.companies[company],
          column.years[row],
          valueAt(column, row),
          ...(column.objects ? [bundle.companies[column.objects[row]]] : []),
        ]),
      )
      .sort();
  const said = (severity) =>
    bundle.problems.filter((problem) => problem.severity === severity).map(({ row, message }) => `${row}: ${message}`);
  return {
    bundle,
    answers: rowsOf("answers"),
    relationships: rowsOf("relationships"),
    errors: said("error"),
    warnings: said("warning"),
    metrics: bundle.metrics.map(({ metric }) => metric),
  };
}
