// `npm run compare-functions` tries many more calls, where LibreOffice is installed, and records these.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { CAVEATS } from "../../formula/syntax/function-caveats";
import { SPREADSHEET_NAMES } from "../../formula/syntax/signatures";
import { sandbox } from "../../testing/engine";
import { agree, callText, inSandbox, RECORDED_CALLS } from "../../testing/function-calls";

const recorded = JSON.parse(readFileSync(RECORDED_CALLS, "utf8")).map(([name, values, expected]) => ({
  name,
  values,
  expected,
}));

test("the recorded calls give what LibreOffice gave", async () => {
  const results = await inSandbox(sandbox, recorded);
  const differing = recorded.flatMap((call, index) =>
    agree(results[index], call.expected) ? [] : [[callText(call), results[index], call.expected]],
  );
  expect(differing).toEqual([]);
});

test("every spreadsheet function is compared with LibreOffice, has a caveat, or is tested by Excel's documentation", () => {
  const others = SPREADSHEET_NAMES.filter((name) => !CAVEATS.has(name) && !recorded.some((call) => call.name === name));
  expect(others.sort()).toEqual(["ERROR.TYPE", "NOW", "RAND", "RANDBETWEEN", "SORT", "TODAY", "UNIQUE", "XLOOKUP"]);
});
