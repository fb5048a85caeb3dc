// Calls of spreadsheet functions as data, to be compared with what a spreadsheet gave for them.
import { Outcomes, type Sandbox } from "../sandbox/sandbox";

export type Cell = number | string | boolean | null;
export type Result = number | string | number[] | { error: true };

export interface Call {
  name: string;
  values: (Cell | Cell[] | Cell[][])[];
}

export const RECORDED_CALLS = "e2e/fixtures/functions/libreoffice.json";

export function callText({ name, values }: Call): string {
  return `${name}(${JSON.stringify(values).slice(1, -1)})`;
}

/** As a cell holds it: true is 1, and a date is its serial number. */
const REPORT = `const plain = (value) =>
  value instanceof Error ? { error: true } : Array.isArray(value) ? value.flat().map(plain)
  : typeof value === "string" ? value : value instanceof Date ? value / 864e5 + 25569 : value === undefined ? "undefined" : Number(value);
const [name, values] = JSON.parse(call);
try {
  return JSON.stringify(plain(name.split(".").reduce((family, part) => family[part], globalThis)(...values)));
} catch (thrown) {
  return JSON.stringify("threw " + thrown);
}`;

export async function inSandbox(sandbox: Sandbox, calls: Call[]): Promise<Result[]> {
  const rows = Int32Array.from(calls.keys());
  const dictionary = calls.map(({ name, values }) => JSON.stringify([name, values]));
  const outcomes = new Outcomes(calls.length);
  const column = { codes: rows, numbers: new Float64Array(calls.length), dictionary };
  await sandbox.run({ parameters: ["call"], body: REPORT, isReport: true }, [column], rows, outcomes);
  return calls.map((_, row) => JSON.parse(outcomes.at(row).value));
}

/** Numbers agree to nine digits or ten decimals. Any error agrees with any other, since spreadsheets differ in which they give. */
export function agree(a: Result, b: Result): boolean {
  if (typeof a === "number" && typeof b === "number") return Math.abs(a - b) <= 1e-9 * Math.max(0.1, Math.abs(b));
  if (Array.isArray(a) && Array.isArray(b))
    return a.length === b.length && a.every((item, index) => agree(item, b[index]));
  return JSON.stringify(a) === JSON.stringify(b);
}
