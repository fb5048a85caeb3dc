import fc from "fast-check";
import { expect, test } from "vitest";
import { openInMemory } from "../../testing/database";
import { completeActivity, listActivity, logActivity } from "./activity";
import { packCells, unpackCells } from "./cell-block";
import { blocksOf, CellRecorder } from "./changed-cells";

test("any cells come back from their block as they were", () => {
  const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined });
  const text = fc.string({ unit: "binary" });
  const value = maybe(fc.oneof(fc.double({ noNaN: true, noDefaultInfinity: true }), text, fc.array(text)));
  const cell = fc.record({
    company: fc.nat(),
    year: fc.integer({ min: 1001, max: 9999 }),
    object: maybe(fc.nat()),
    before: value,
    after: value,
    sourceBefore: maybe(text),
    sourceAfter: maybe(text),
    derived: fc.boolean(),
  });
  fc.assert(
    fc.property(fc.array(cell), (cells) => void expect(unpackCells(packCells(cells))).toEqual(cells)),
    { seed: 12 },
  );
});

test("beyond the limit the oldest entries lose their answers and their Undo, but keep their counts", () => {
  const db = openInMemory();
  for (const size of [4, 3, 2, 5]) {
    const id = logActivity(db, "Local user", "Imported");
    const recorder = new CellRecorder(db, id, { id: 1, name: "A+B" }, false);
    for (let company = 0; company < size; company++) recorder.add({ company, year: 2020, after: 1 });
    recorder.finish();
    completeActivity(db, id, { undoRole: "reviewer" }, 9);
  }
  const entries = listActivity(db, { limit: 9, before: 9 }).toReversed();
  expect(entries.map(({ id, added, undoRole }) => [added, undoRole, blocksOf(db, id).length])).toEqual([
    [4, undefined, 0],
    [3, undefined, 0],
    [2, "reviewer", 1],
    [5, "reviewer", 1],
  ]);
});
