import { expect, test } from "vitest";
import { draftFrom, draftStore } from "./draft-store";
import { followRenames } from "./follow-renames";

const metrics = [
  { name: "A+Staff", valueType: "Number", formerNames: ["A+Heads", "A+Size"] },
  { name: "A+Size", valueType: "Number" },
  { name: "A+Buys from", valueType: "Relationship", formerNames: ["A+Supplied by"] },
];
const catalog = { metrics, groups: [{ name: "Pair", members: [0, 1] }], years: [2020], regions: {} };

const draftWith = (metric, company) =>
  draftStore({
    ...draftFrom("/new/1"),
    text: "{{A+Heads}}",
    shortNames: { M0: metric },
    tests: [{ name: "One", inputs: [{ metric, company, value: 1 }], expected: 1 }],
  });

test.each([
  [undefined, undefined],
  ["Alder", "Alder"],
  ["Pair", "Pair"],
  ["A+Supplied by", "A+Buys from"],
  ["Related[A+Supplied by = Tier 1]", "Related[A+Buys from = Tier 1]"],
])("short names and tests follow a rename, and the text stays; company: %s becomes %s", (before, after) => {
  const draft = draftWith("A+Heads", before);
  followRenames(draft, catalog);
  expect(draft.getState()).toEqual(draftWith("A+Staff", after).getState());
});

test("a former name that another metric has taken leaves the draft untouched", () => {
  const draft = draftWith("A+Size", "Pair");
  const before = draft.getState();
  followRenames(draft, catalog);
  expect(draft.getState()).toBe(before);
});
