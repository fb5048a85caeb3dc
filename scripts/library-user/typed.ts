// Is compiled and never run. Each expected error shows that a type is more than `any`.
import { type Calculation, calculate, check, DataError, type DataSet, readData } from "formula-lab";

const files = [
  { name: "a.csv", content: "" },
  { name: "b.xlsx", content: new Uint8Array() },
];
const data: DataSet = await readData(files, { conflicts: "last", decimal: { "A+B": "comma" } });
const { results, errors }: Calculation = await calculate({ "A+B": "1" }, data);
const { diagnostics } = await check({ "A+B": "1" }, data);

export const year: number = results[0].year;
export const company: string | undefined = errors[0].company;
export const severity: "error" | "warning" = diagnostics[0].severity;
export const rowOf = (thrown: unknown): number | undefined =>
  thrown instanceof DataError ? thrown.problems[0].row : 0;

// @ts-expect-error A value need not be a number.
export const value: number = results[0].value;
// @ts-expect-error There is no such choice.
await readData(files, { conflicts: "newest" });
// @ts-expect-error Only readData makes data.
await calculate({}, { warnings: [] });
