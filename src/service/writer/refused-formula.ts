import type { LineDiagnostic } from "../../api/common";
import { isTooLong, TOO_LONG } from "../../formula/syntax/limits";
import { RefusedError, type ServiceError } from "../errors";

export function refusedFormula(name: string, diagnostics: LineDiagnostic[]): ServiceError {
  return new RefusedError(`${name} is refused. Line ${diagnostics[0].line}: ${diagnostics[0].message}`, {
    diagnostics: diagnostics.map((diagnostic) => ({ metric: name, ...diagnostic })),
  });
}

/** Comes before anything stores or reads the text. */
export function refuseLongText(name: string, text: string): void {
  if (isTooLong(text)) throw refusedFormula(name, [{ line: 1, severity: "error", message: TOO_LONG.message }]);
}
