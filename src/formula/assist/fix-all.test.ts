import { expect, test } from "vitest";
import { load } from "../../testing/engine";
import { variedData, withInputs } from "../../testing/varied-data";
import { analyse } from "../analyse";
import { fixAll } from "./fix-all";

const { catalog } = await load(variedData(1, 2));

test("fixing all follows one mistake to the next", () => {
  const typed = withInputs("=if(and(policy = “Yse”; share > 30%); sum(a * 0,5; b) ^ 2; 0)");
  expect(fixAll(typed, catalog).text).toBe(withInputs('IF(AND(policy == "Yes", share > 30), SUM(a * 0.5, b) ** 2, 0)'));
});

test.each(["b > 10.000", "spare = b\na", "share > 0.3", 'policy == "Partially"'])(
  "fixing all leaves %j to the author",
  (typed) => {
    expect([analyse(withInputs(typed), catalog).diagnostics.length, fixAll(withInputs(typed), catalog).fixed]).toEqual([
      1, 0,
    ]);
  },
);
