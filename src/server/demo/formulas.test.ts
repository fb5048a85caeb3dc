import { expect, test } from "vitest";
import { analyse } from "../../formula/analyse";
import { load } from "../../testing/engine";
import { demoDataSet } from "./data-set";
import { FORMULAS } from "./formulas";

test("no formula of the demo gets a warning", async () => {
  const { catalog } = await load(demoDataSet());
  expect(FORMULAS.map(({ formula }) => analyse(formula, catalog).diagnostics)).toEqual(FORMULAS.map(() => []));
});
