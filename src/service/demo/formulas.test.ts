import { expect, test } from "vitest";
import { analyse } from "../../formula/analyse";
import { load } from "../../testing/engine";
import { BENCHMARK } from "./benchmark";
import { demoDataSet } from "./data-set";
import { FORMULAS } from "./formulas";

test("no formula of the demo gets a warning", async () => {
  const { catalog } = await load(demoDataSet());
  expect([...FORMULAS, ...BENCHMARK].flatMap(({ formula }) => analyse(formula, catalog).diagnostics)).toEqual([]);
});
