import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { load, resultsOf } from "../../testing/engine";
import { runs } from "../../testing/runs";
import { applyPatches } from "../syntax/diagnostic";
import { addAncestors, raiseAncestor, removeAncestor } from "./descendant";
import { readForm } from "./form";
import { addBand, lineCode, setScale, setUnknownPoints } from "./number-score";
import { removeItem } from "./patches";
import { addParts, commonSetting, removePart, setForAllParts } from "./rating";
import { rubricCode, setPoints } from "./rubric";
import { scaleWarnings } from "./scale";

const OPTIONS = ["Yes", "No", "7", 'Says "so" #{1}', "C:\\new", "a\u2028b", "It's  wide"];
const NUMBERS = { "A+One": 1, "A+Two": 20, "A+Three": 300, "A+Four": 4000 };
const data = await load({
  format: 1,
  metrics: [{ name: "A+Choice", valueType: "Category" }],
  answers: [
    ...[...OPTIONS, "Unknown"].map((value, at) => ({ metric: "A+Choice", company: `C${at}`, year: 2020, value })),
    ...Object.entries(NUMBERS).map(([metric, value]) => ({ metric, company: "C0", year: 2020, value })),
    ...[-5, 20, 50, 90, "Unknown"].map((value, at) => ({ metric: "A+Size", company: `C${at}`, year: 2020, value })),
  ],
});
const values = async (text) => Object.values(await resultsOf(text, data));
const changed = (text, change) => applyPatches(text, change(text, readForm(text)));
const comments = (text) => (text.match(/# note \d+/g) ?? []).sort();

/** What may stand between two items. `@` becomes a comment of its own. */
const gap = fc.constantFrom(", ", "\n  ", "\n  ", ",\n  ", " @\n  ", "\n  @\n  ", "\n\n  ", "\n    ", "\n", " ");
function laidOut(opening, items, gaps, closing) {
  let note = 0;
  const list = items.map((item, at) => (at ? gaps[at] : "") + item).join("");
  return (opening + list + closing).replaceAll("@", () => `# note ${note++}`);
}

describe("whatever the layout, a form says what its text does, also after changes", () => {
  test("a rubric", async () => {
    const frame = fc.constantFrom(
      ["rubric R,\n  ", "\n"],
      ["@\nrubric R, @\n  ", " @\n"],
      ["rubric R, ", ""],
      ["rubric(R, ", ")"],
      ["rubric(R,\n  ", "\n)"],
      ["rubric(R,\n  ", ") @"],
      ["rubric R, {\n  ", ",\n}"],
      ["rubric(R, { ", " })"],
    );
    const step = fc.tuple(
      fc.constantFrom(...OPTIONS, "else", "Unknown"),
      fc.constantFrom(undefined, undefined, 2.5, -1, 9),
    );
    let forms = 0;
    await fc.assert(
      fc.asyncProperty(
        frame,
        fc.array(gap, { minLength: 3, maxLength: 3 }),
        fc.array(step, { maxLength: 5 }),
        async ([opening, closing], gaps, steps) => {
          let text = laidOut(
            opening.replace("R", "{{A+Choice | unknown: Unknown}}"),
            ["yes: 10", "'No': 1", "7: 4"],
            gaps,
            closing,
          );
          if (!readForm(text)) return;
          forms++;
          const notes = comments(text);
          const points = new Map([
            ["yes", 10],
            ["no", 1],
            ["7", 4],
          ]);
          for (const [option, earned] of steps) {
            text = changed(text, (now, form) => setPoints(now, form, option, earned));
            if (earned === undefined) points.delete(option.toLowerCase());
            else points.set(option.toLowerCase(), earned);
            if (!points.size) points.set("else", 0);
          }
          const read = readForm(text)?.entries.map((entry) => [entry.option.toLowerCase(), entry.points.value]);
          expect([new Map(read), comments(text)], text).toEqual([points, notes]);
          expect(await values(text), text).toEqual(
            [...OPTIONS, "Unknown"].map((option) =>
              Math.max(0, points.get(option.toLowerCase()) ?? points.get("else") ?? 0),
            ),
          );
        },
      ),
      { seed: 14, numRuns: runs(600) },
    );
    expect(forms).toBeGreaterThan(runs(600) / 10);
  });

  test("a rating", async () => {
    const frame = fc.constantFrom(
      ["weighted [\n  ", "\n]\n"],
      ["weighted [ @\n  ", ", @\n] @"],
      ["weighted [", "]"],
      ["weighted([\n  ", "])"],
    );
    let forms = 0;
    await fc.assert(
      fc.asyncProperty(
        frame,
        fc.array(gap, { minLength: 3, maxLength: 3 }),
        fc.array(fc.nat(4), { maxLength: 4 }),
        async ([opening, closing], gaps, steps) => {
          let text = laidOut(opening, ["[{{A+One}}, 6]", "[{{A+Two}},6]", "[{{A+Three}}, 6]"], gaps, closing);
          if (!readForm(text)) return;
          forms++;
          const notes = comments(text);
          const names = ["A+One", "A+Two", "A+Three"];
          for (const index of steps) {
            const removes = index < names.length && names.length > 1;
            text = changed(text, (now, form) =>
              removes ? removePart(now, form, index) : addParts(now, form, ["A+Four"]),
            );
            if (removes) names.splice(index, 1);
            else names.push("A+Four");
          }
          expect([readForm(text)?.parts.map(({ input }) => input.name.text), comments(text)], text).toEqual([
            names,
            notes,
          ]);
          expect(await values(text), text).toEqual([
            expect.closeTo(names.reduce((sum, name) => sum + NUMBERS[name], 0) / names.length, 9),
          ]);
        },
      ),
      { seed: 14, numRuns: runs(400) },
    );
    expect(forms).toBeGreaterThan(runs(400) / 10);
  });
});

test.each([
  'rubric {{A+Choice}},\n  "Yes": 10\n"No": 5',
  'rubric {{A+Choice}},\n  "Yes": 10\n  "yes": 5',
  'rubric {{A+Choice}},\n  "Yes": 5 * 2',
  'rubric {{A+Choice}}, "#{1}": 5',
  'rubric({{A+Choice}}, "Yes": 5) * 2',
  'rubric {{A+Choice}}, "Yes": 5 ### a ### * 2',
  "weighted[[{{A+One}}, 1]]",
  "weighted [[{{A+One}} * 2, 1]]",
  "weighted [[{{A+One}}, 1]]\n5",
  "{{A+One | unknown: Unknown; not_researched: false}}? {{A+Two | unknown: Unknown; not_researched: false}}",
  "{{A+One | not_researched: false}} ? {{A+Two | not_researched: false}}",
  "answer = {{A+Size | unknown: Unknown}}\nif answer >= 5 then 10 else 0",
  "answer = {{A+Size}}\nMAX(0, MIN(10, (answer - 1) / (5 - 2) * 10))",
  "answer = {{A+Size}}\nMAX(0, MIN(10, (answer -1) / (5 - 1) * 10))",
])("a text that says more than a form could has none: %j", (text) => {
  expect(readForm(text)).toBeUndefined();
});

test("a new rubric holds any option's text", async () => {
  const text = rubricCode(
    "A+Choice",
    OPTIONS.map((option, at) => [option, at + 1]),
  );
  expect(await values(text)).toEqual([1, 2, 3, 4, 5, 6, 7, 0]);
});

test("bands and a line are changed with their comments kept", async () => {
  let text = "# note 0\nanswer = {{A+Size}} # note 1\nif answer >= 50 then 10 # note 2\nelse 0\n";
  text = changed(text, (now, form) => addBand(now, form, -5, 2.5));
  text = changed(text, (now, form) => setUnknownPoints(now, form, 1));
  expect(await values(text)).toEqual([2.5, 2.5, 10, 10, 1]);
  expect(await values(changed(text, (now, form) => removeItem(now, form.bands, 0)))).toEqual([2.5, 2.5, 2.5, 2.5, 1]);
  expect(await values(changed(text, (now, form) => removeItem(now, form.bands, 1)))).toEqual([0, 0, 10, 10, 1]);
  text = changed(text, (now, form) => setScale(now, form, lineCode(60, -20)));
  expect(await values(text)).toEqual([8.125, 5, 1.25, 0, 1]);
  text = changed(text, (now, form) => setUnknownPoints(now, form));
  expect([readForm(text).kind, (await values(text))[4], comments(text).length]).toEqual(["line", "Unknown", 3]);
});

test("a descendant takes the first input that has an answer", async () => {
  let text = changed("# note 0\n", (now) =>
    addAncestors(now, undefined, ["A+Two"]).map((one) => ({ ...one, insert: `${one.insert.trim()} # note 1\n` })),
  );
  text = changed(text, (now, form) => addAncestors(now, form, ["A+Size", "A+One"]));
  expect(await values(text)).toEqual([20, 20, 50, 90, "Unknown"]);
  expect((await values(changed(text, (now, form) => raiseAncestor(now, form, 1))))[0]).toBe(-5);
  for (const [index, first] of [
    [0, -5],
    [1, 20],
    [2, 20],
  ]) {
    const fewer = changed(text, (now, form) => removeAncestor(now, form, index));
    expect([readForm(fewer).inputs.length, (await values(fewer))[0], comments(fewer).length]).toEqual([2, first, 2]);
  }
});

test("a rating's way with gaps holds for all inputs, and for later ones", async () => {
  let text = "weighted [\n  [{{A+One}}, 1]\n  [{{A+Size}}, 3]\n]";
  expect(await values(text)).toEqual([-3.5]);
  text = changed(text, (_, form) => setForAllParts(form, "not_researched", "false"));
  text = changed(text, (now, form) => addParts(now, form, ["A+Two"]));
  expect(commonSetting(readForm(text), "not_researched")).toBe("false");
  expect(await values(text)).toEqual([26 / 6, 20, 50, 90, "Unknown"]);
});

test("the odd scale is the one that is warned of", () => {
  const warned = (...highest) => scaleWarnings(highest.map((top) => ({ lowest: 0, highest: top }))).map(Boolean);
  expect(warned(10, 7.5, 0, 85)).toEqual([false, false, false, true]);
  expect(warned(1, 10)).toEqual([true, false]);
  expect(warned(100, 64, 10)).toEqual([false, false, true]);
});
