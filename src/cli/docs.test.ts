import { readFileSync } from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { Scratch } from "../testing/command";

const blocks = (page, language) =>
  [...readFileSync(`docs/${page}.md`, "utf8").matchAll(new RegExp(`\`\`\`${language}\\n(.*?)\`\`\``, "gs"))].map(
    (match) => match[1],
  );

function scratchFolder() {
  const scratch = new Scratch();
  onTestFinished(() => scratch.remove());
  return scratch;
}

test.each(blocks("language", "coffee"))(
  "the language page's example %# gives what it says, with no warning",
  async (example) => {
    const scratch = scratchFolder();
    const supplies = (object, value) => ({ metric: "Core+Supplied by", subject: "Alder", object, year: 2020, value });
    scratch.write("data/answers.csv", blocks("language", "csv")[0]);
    scratch.write("data/more.json", {
      format: 1,
      groups: [{ name: "Peers", companies: ["Birch", "Cedar"] }],
      relationships: [supplies("Birch", "Tier 1"), supplies("Cedar", "Tier 2")],
    });
    const args = [scratch.write("A+B.coffee", example), "--data", "data", "--format", "json"];
    const { results } = JSON.parse(await scratch.must(["run", ...args]));
    const claims = [...example.matchAll(/^# (\w+) (\d+): (.*)$/gm)];
    expect(claims).not.toEqual([]);
    for (const [claim, company, year, said] of claims) {
      const result = results.find((row) => row.company === company && row.year === Number(year));
      expect(result?.value, claim).toEqual(/^(?:no result|empty)$/.test(said) ? undefined : JSON.parse(said));
    }
    expect(JSON.parse(await scratch.must(["check", ...args])).diagnostics).toEqual([]);
  },
);

test("the data page's data set file imports", async () => {
  const scratch = scratchFolder();
  expect(await scratch.must(["import", scratch.write("data.json", blocks("data", "json")[0])])).toContain(
    "My team+Thousands: recalculated, 1 change",
  );
});
