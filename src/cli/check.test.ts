import { expect, onTestFinished, test } from "vitest";
import { Scratch } from "../testing/command";
import { SMALL_DATA } from "../testing/small-data";

test("check warns of failing rows and of what the results give away, and gives each reading's fix", async () => {
  const scratch = new Scratch();
  onTestFinished(() => scratch.remove());
  scratch.write("formulas/A+Fails.coffee", "# a share\n{{Core+Part}} / {{Core+Whole}}");
  scratch.write(
    "formulas/A+Hides.coffee",
    "if {{Core+Part}} / {{Core+Whole}} > 0.3\n  1\nelse if {{Core+Part}} > 99\n  2\nelse\n  0",
  );
  scratch.write("formulas/A+Point.coffee", "# large\r\n{{Core+Revenue}} > 1.500\r\n");
  const output = await scratch.must([
    "check",
    "formulas",
    "--data",
    scratch.write("data.json", SMALL_DATA),
    "--format",
    "json",
  ]);
  const warning = (metric, line, message) => ({
    metric,
    line,
    severity: "warning",
    message: expect.stringContaining(message),
  });
  expect(JSON.parse(output).diagnostics).toEqual([
    warning("A+Fails", 2, "1 row fails: {{Core+Whole}} is 0."),
    warning("A+Hides", 1, "In 1 row, {{Core+Part}} / {{Core+Whole}} is"),
    warning("A+Hides", 3, "No row takes the branch for {{Core+Part}} > 99"),
    {
      ...warning("A+Point", 2, "A point marks decimals"),
      fixed: "# large\r\n{{Core+Revenue}} > 1500\r\n",
      fixes: [
        { label: "Change to 1500", fixed: "# large\r\n{{Core+Revenue}} > 1500\r\n" },
        { label: "Change to 1.5", fixed: "# large\r\n{{Core+Revenue}} > 1.5\r\n" },
      ],
    },
  ]);
});
