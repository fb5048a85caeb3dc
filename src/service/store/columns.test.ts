import fc from "fast-check";
import { expect, test } from "vitest";
import { valueAt } from "../../answers/column";
import { openInMemory } from "../../testing/database";
import { runs } from "../../testing/runs";
import { AnswerWriter } from "./answer-writer";
import { findAnswer } from "./answers";
import { answerColumn, FEWEST_PACKED, packMissingBlocks } from "./columns";
import { deleteMetric, putMetric } from "./metrics";

function opened() {
  const db = openInMemory();
  const metric = putMetric(db, { name: "A+B", valueType: "Number" });
  const write = (cells) => {
    const writer = new AnswerWriter(db, metric);
    for (const cell of cells) writer.write({ ...cell, before: findAnswer(db, metric, cell.company, cell.year)?.value });
    writer.finish();
  };
  const read = () => {
    const column = answerColumn(db, metric);
    return Array.from(column.years, (year, row) => [column.companies[row], year, valueAt(column, row)]);
  };
  return { db, metric, write, read, blocks: () => db.sql("SELECT count(*) FROM column_blocks").pluck().get() };
}

test("a column has what was written, whichever of its blocks are packed", () => {
  const cell = fc.record({
    company: fc.constantFrom(0, 1, 1023, 1024, 2047, 5000, 70_000),
    year: fc.constantFrom(1001, 2020, 9999),
    after: fc.constantFrom(0, 0.1 + 0.2, -1e300, "Unknown", "é", ["A", 1], undefined),
  });
  const changes = fc.tuple(
    fc.uniqueArray(cell, { selector: ({ company, year }) => `${company} ${year}` }),
    fc.boolean(),
  );
  fc.assert(
    fc.property(fc.array(changes), (steps) => {
      const { db, metric, write, read } = opened();
      const plain = new Map();
      for (const [cells, packs] of steps) {
        write(cells);
        if (packs) packMissingBlocks(db, metric);
        for (const { company, year, after } of cells) plain.set(company * 1e4 + year, [company, year, after]);
        const rows = [...plain].sort(([a], [b]) => a - b).map(([, row]) => row);
        expect(read()).toEqual(rows.filter(([, , value]) => value !== undefined));
      }
      db.close();
    }),
    { seed: 3, numRuns: runs(100) },
  );
});

test("a large metric stays packed through a change, and its blocks go with it", { tags: ["slow"] }, () => {
  const { db, metric, write, read, blocks } = opened();
  write(
    Array.from({ length: FEWEST_PACKED }, (_, index) => ({
      company: index >> 3,
      year: 2000 + (index & 7),
      after: index,
    })),
  );
  write([{ company: 2000, year: 2001, after: "Unknown" }]);
  expect(read().slice(16_000, 16_002)).toEqual([
    [2000, 2000, 16_000],
    [2000, 2001, "Unknown"],
  ]);
  expect(blocks()).toBe(16);
  deleteMetric(db, metric);
  expect(blocks()).toBe(0);
});
