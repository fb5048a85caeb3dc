import { readFileSync } from "node:fs";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { Scratch } from "../testing/command";
import { printedByScript } from "../testing/library";

const blocks = (page, language) =>
  [...readFileSync(`docs/${page}.md`, "utf8").matchAll(new RegExp(`\`\`\`${language}\\n(.*?)\`\`\``, "gs"))].map(
    (match) => match[1],
  );

const scratch = new Scratch();
afterAll(() => scratch.remove());

describe("the language page", () => {
  const examples = blocks("language", "coffee").map((example, at) => [`A+Example ${at}`, example]);
  const args = ["formulas", "--data", "data", "--format", "json"];
  let results = [];
  beforeAll(async () => {
    const supplies = (object, value) => ({ metric: "Core+Supplied by", subject: "Alder", object, year: 2020, value });
    scratch.write("data/answers.csv", blocks("language", "csv")[0]);
    scratch.write("data/more.json", {
      format: 1,
      groups: [{ name: "Peers", companies: ["Birch", "Cedar"] }],
      relationships: [supplies("Birch", "Tier 1"), supplies("Cedar", "Tier 2")],
    });
    for (const [name, example] of examples) scratch.write(`formulas/${name}.coffee`, example);
    results = JSON.parse(await scratch.must(["run", ...args])).results;
  });

  test.each(examples)("example %# gives what it says", (name, example) => {
    const claims = [...example.matchAll(/^# (\w+) (\d+): (.*)$/gm)];
    expect(claims).not.toEqual([]);
    for (const [claim, company, year, said] of claims) {
      const result = results.find((row) => row.metric === name && row.company === company && row.year === Number(year));
      expect(result?.value, claim).toEqual(/^(?:no result|empty)$/.test(said) ? undefined : JSON.parse(said));
    }
  });

  test("no example gets a warning", async () => {
    expect(JSON.parse(await scratch.must(["check", ...args])).diagnostics).toEqual([]);
  });
});

test("the data page's data set file imports", async () => {
  expect(await scratch.must(["import", scratch.write("data.json", blocks("data", "json")[0])])).toContain(
    "My team+Thousands: recalculated, 1 change",
  );
});

test.for(blocks("library", "js"))(
  "the library page's example %# prints what it says",
  { tags: "slow" },
  async (example) => {
    const said = [...example.matchAll(/^ *\/\/ (.*\n)/gm)].map(([, line]) => line);
    expect(said).not.toEqual([]);
    expect(await printedByScript(example)).toBe(said.join(""));
  },
);
