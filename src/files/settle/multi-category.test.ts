import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { valueAt } from "../../answers/column";
import { runs } from "../../testing/runs";
import { fileFromBytes } from "../read/source-file";
import { readFiles } from "../read-files";
import { multiEvidence, optionSplitter } from "./multi-category";

async function valuesOf(cells) {
  const text = `Metric,Company,Year,Value\n${cells.map((cell, index) => `A+B,C${index},2020,"${cell}"\n`).join("")}`;
  const { metrics } = await readFiles([fileFromBytes("a.csv", text)], {
    choices: { types: { "A+B": "Multi-Category" } },
  });
  return cells.map((_, row) => valueAt(metrics[0].answers.column, row));
}

describe("splitting into known options", () => {
  test.each([
    [["Korea, Republic of", "Peru"], "peru,KOREA ,republic  of", ["Peru", "Korea, Republic of"]],
    [["A", "A, B", "B, C"], "A, B, C", ["A", "B, C"]],
    [["Oil & gas", "Coal"], "Oil &amp; gas,Coal", ["Oil & gas", "Coal"]],
    [["Water", "Use", "Water use"], "Water\nUse;;", ["Water", "Use"]],
    [["A, B"], "New (x, y), a, b", ["New (x, y)", "A, B"]],
  ])("with %j, %j is %j", (options, text, items) => {
    expect(optionSplitter(options)(text)).toEqual(items);
  });

  test("it agrees with trying every split", () => {
    const plainly = (options, parts) => {
      const lengths = (rest) => rest.map((_, index) => rest.length - index);
      const head = (rest, length) => rest.slice(0, length).join(", ");
      const known = (rest) => lengths(rest).filter((length) => options.includes(head(rest, length)));
      const splits = (rest) =>
        rest.length
          ? known(rest).flatMap((length) => splits(rest.slice(length)).map((items) => [head(rest, length), ...items]))
          : [[]];
      const greedy = (rest) => {
        const length = known(rest)[0] ?? 1;
        return rest.length ? [head(rest, length), ...greedy(rest.slice(length))] : [];
      };
      return splits(parts)[0] ?? greedy(parts);
    };
    const parts = (maxLength) => fc.array(fc.constantFrom("A", "B", "A B"), { minLength: 1, maxLength });
    fc.assert(
      fc.property(fc.array(parts(3).map((list) => list.join(", "))), parts(8), (options, text) => {
        expect(optionSplitter(options)(text.join(", "))).toEqual(plainly(options, text));
      }),
      { seed: 1, numRuns: runs(1000) },
    );
  });
});

describe("options that nobody declared", () => {
  test("those that always stand together are still several", async () => {
    const cells = ["Water, Energy, Waste", "Water, Energy, Soil", "Water, Energy, Air"];
    expect(await valuesOf(cells)).toEqual(cells.map((cell) => cell.split(", ")));
  });

  test.each(["Korea, Republic of", "Alder, Inc.", "Audits, announced", "Oil, and gas"])("%s is one", (option) => {
    expect(multiEvidence([`${option}, Peru`, `Chad, ${option}`]).options).toEqual([option, "Peru", "Chad"]);
  });

  test("what a semicolon separates is never joined", () => {
    expect(multiEvidence(["Audits; training"]).options).toEqual(["Audits", "training"]);
  });

  test("five cells of 3,000 options are read", async () => {
    const shared = Array.from({ length: 3000 }, (_, index) => `T${index}`);
    const lists = ["A", "B", "C", "D", "E"].map((last) => [...shared, last]);
    expect(await valuesOf(lists.map((list) => list.join(", ")))).toEqual(lists);
  });
});
