// The one layer over Formula.js. It reads the arguments as a spreadsheet does, and then calls Formula.js, or a
// correction where that departs from Excel.
import * as formulajs from "@formulajs/formulajs";
import { MAIN_NAMES, type Signature, SPREADSHEET_NAMES, signatureNamed } from "../../formula/syntax/signatures";
import { argumentReader } from "./arguments";
import type { Callable } from "./cells";
import { CORRECTIONS, SELF_READING } from "./corrections";
import { NUM } from "./error-values";
import { withQuickWay } from "./quick-totals";

type Family = Record<string, unknown>;

function inFormulaJs(name: string): Callable {
  return name.split(".").reduce<unknown>((family, part) => (family as Family)[part], formulajs) as Callable;
}

function layered(name: string): Callable {
  const calculate = (CORRECTIONS[name] ?? inFormulaJs(name)) as (...values: unknown[]) => unknown;
  let read: ReturnType<typeof argumentReader> | undefined;
  return (...given: unknown[]): unknown => {
    read ??= argumentReader(signatureNamed(name) as Signature);
    const values = read(given);
    if (values instanceof Error) return values;
    const result = calculate(...values);
    return typeof result === "number" && !Number.isFinite(result) ? NUM : result;
  };
}

/** As globals: `STDEV` is a function, and also holds `STDEV.S`. */
export function spreadsheetFunctions(): Family {
  const globals: Family = {};
  const isSpreadsheets = new Set(SPREADSHEET_NAMES);
  for (const [name, main] of MAIN_NAMES) {
    if (!isSpreadsheets.has(main)) continue;
    const parts = name.split(".");
    const last = parts.pop() as string;
    let family = globals;
    for (const part of parts) {
      family[part] ??= {};
      family = family[part] as Family;
    }
    family[last] = Object.assign(SELF_READING[main] ?? withQuickWay(main, layered(main)), family[last]);
  }
  return globals;
}
