// What a user of the installed library does, the same in Node and in a page.
import { calculate, check, DataError, readData } from "formula-lab";
import { DATA, ENDLESS, FORMULAS } from "./inputs.js";

export async function story(workbook) {
  const texts = Object.entries(DATA).map(([name, content]) => ({ name, content }));
  const data = await readData([...texts, { name: "book.xlsx", content: workbook }]);
  const [endless, calculated, checked] = await Promise.all([
    calculate(ENDLESS, data),
    calculate(FORMULAS, data),
    check(FORMULAS, data),
  ]);
  const refusal = await readData([{ name: "report.pdf", content: "%PDF" }]).catch((error) => error);
  const misuse = await readData([], { year: "soon" }).catch((error) => error);
  return {
    calculated,
    checked,
    endless: endless.errors[0].message,
    errors: [refusal instanceof DataError, String(refusal), String(misuse)],
  };
}
