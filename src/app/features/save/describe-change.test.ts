import { expect, test } from "vitest";
import { describeChange } from "./describe-change";

const rating = (part, whole, options = "") => `weighted [[{{A+Part${options}}}, ${part}], [{{A+Whole}}, ${whole}]]`;
const stored = { text: rating(1, 10), unit: "", question: "", applicability: {}, tests: [] };

test.each([
  [{ text: rating(2.5, 10) }, "Changes the weight of Part from 1 to 2.5"],
  [{ text: rating(20, 3) }, "Changes the weight of Part from 1 to 20 and Whole from 10 to 3"],
  [{ text: rating(2, 10, " | year: -1") }, "Changes its text"],
  [{ text: `# Agreed\n${rating(2, 10)}` }, "Changes its text"],
  [{ text: "{{A+Part}}", unit: "%", hybrid: false }, "Changes its text and its unit"],
  [{ applicability: { years: [2020] }, hybrid: true }, "Changes where it applies and whether it takes overrides"],
])("%j: %s", (changed, words) => {
  expect(describeChange(stored, { ...stored, ...changed })).toBe(words);
});
