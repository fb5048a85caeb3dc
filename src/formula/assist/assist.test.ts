import { describe, expect, test } from "vitest";
import { resultsOf, small } from "../../testing/engine";
import { analyse } from "../analyse";
import { applyPatches } from "../syntax/diagnostic";
import { tokenize } from "../syntax/tokens";
import { completionsAt } from "./completion";
import { fromWikirate } from "./from-wikirate";
import { FUNCTION_DOCS } from "./function-docs";
import { PRESETS, presetPatches } from "./presets";
import { renameVariable, variableAt } from "./rename-variable";
import { callAt } from "./signature";
import { toWikirate } from "./to-wikirate";

const { catalog } = small;
const cursorIn = (marked) => [marked.replace("‸", ""), marked.indexOf("‸")];

describe("completion", () => {
  const complete = (marked) => {
    const [text, position] = cursorIn(marked);
    const found = completionsAt(text, position, catalog, { M0: "Core+Policy" });
    return found?.options.map(({ label, insert = label }) => applyPatches(text, [{ ...found, insert }])) ?? [];
  };

  test.each([
    ["{{‸}}", "{{M0}}"],
    ["{{who‸}}", "{{Core+Whole}}"],
    ["x = {{who core‸", "x = {{Core+Whole}}"],
    ["{{Core+Wh‸xx | year: -1}}", "{{Core+Whole | year: -1}}"],
    ["{{M0 |‸}}", "{{M0 | year: }}"],
    ["{{M0 | year: -1; n‸}}", "{{M0 | year: -1; not_researched: }}"],
    ["{{M0 | year: ‸}}", "{{M0 | year: -1}}"],
    ["{{M0 | year: 20‸; unknown: 0}}", "{{M0 | year: 2021; unknown: 0}}"],
    ["{{M0 | company: bir‸}}", "{{M0 | company: Birch}}"],
    ["{{M0 | company: ‸}}", "{{M0 | company: all}}"],
    ["{{M0 | company: pa‸}}", "{{M0 | company: Pair}}"],
    ["{{M0 | company: sam‸}}", "{{M0 | company: Same[Core+Policy]}}"],
    ["{{M0 | company: Same[top‸]}}", "{{M0 | company: Same[Core+Topics]}}"],
    [
      "{{M0 | company: Same[Core+Tier && pol‸]; only: known}}",
      "{{M0 | company: Same[Core+Tier && Core+Policy]; only: known}}",
    ],
    ["{{M0 | company: all; on‸}}", "{{M0 | company: all; only: }}"],
    ["{{M0 | only: p‸}}", "{{M0 | only: paired}}"],
    ["{{ye‸", "{{Year}}"],
    ["{{M0 | company: Related[by‸]}}", "{{M0 | company: Related[Core+Supplied by]}}"],
    ["{{M0 | unknown: no_‸}}", "{{M0 | unknown: no_result}}"],
    ["total = 1\ntot‸", "total = 1\ntotal"],
    ["med‸", "MEDIAN"],
    ['p = {{M0}}\nif p == "pa‸"', 'p = {{M0}}\nif p == "Partly"'],
    ['p = {{M0}}\np not in ["Yes", "pa‸\n1', 'p = {{M0}}\np not in ["Yes", "Partly"\n1'],
    ['switch {{M0}}\n  when "Yes" then 1\n  when "‸"', 'switch {{M0}}\n  when "Yes" then 1\n  when "Yes"'],
    ['"ko‸" in {{Core+Topics}}', '"Korea, Republic of" in {{Core+Topics}}'],
    ['t = {{Core+Topics}}\nt.includes("wag‸")', 't = {{Core+Topics}}\nt.includes("Wages")'],
  ])("%j first offers %j", (marked, completed) => expect(complete(marked)[0]).toBe(completed));

  test.each([
    "# med‸",
    '"med‸"',
    "a = 1\na‸",
    "if a then‸",
    "{{Core+Part‸}}",
    "{{M0}}‸",
    'switch {{M0}}\n  when "Yes" then "‸"',
  ])("%j offers nothing", (marked) => {
    expect(complete(marked)).toEqual([]);
  });
});

test.each([
  ["ROUND(‸", "ROUND", 0],
  ["ROUND(MAX(1, 2), ‸)", "ROUND", 1],
  ["ROUND(MAX(1, [2, 3‸]), 1)", "MAX", 0],
  ["ROUND a, ‸", "ROUND", 1],
  ["RANK.EQ(a, (b + ‸", "RANK.EQ", 1],
  ["ROUND(a, 1) + ‸", undefined, undefined],
])("at %j the signature is that of %s", (marked, name, active) => {
  const [text, position] = cursorIn(marked);
  const call = callAt(tokenize(text), position);
  expect([call?.doc.name, call?.active]).toEqual([name, active]);
});

test("at least 60 functions are described, and each exists in the sandbox", async () => {
  expect(FUNCTION_DOCS.length).toBeGreaterThanOrEqual(60);
  const kinds = await resultsOf(`{{Core+Tier}}\n[${FUNCTION_DOCS.map(({ name }) => `typeof ${name}`).join(", ")}]`);
  expect(kinds["Alder 2020"]).toEqual(FUNCTION_DOCS.map(() => "function"));
});

describe("renaming a variable", () => {
  const rename = (marked, name) => {
    const [text, position] = cursorIn(marked);
    const { parsed } = analyse(text, catalog);
    const renamed = renameVariable(parsed, variableAt(parsed, position), name);
    return renamed.problem ?? applyPatches(text, renamed.patches);
  };

  test.each([
    ['s‸1 = 1; s10 = 2 # s1\n(s1 + s10) * "s1 #{s1}".s1', 'x = 1; s10 = 2 # s1\n(x + s10) * "s1 #{x}".s1'],
    ["a‸ = 1\nf = (a) -> a * 2\nf a", "x = 1\nf = (a) -> a * 2\nf x"],
    ["a = 1\nf = (a‸) -> a * 2\nf a", "a = 1\nf = (x) -> x * 2\nf a"],
    ["a‸ = 1\n{a, b: {a: a}}", "x = 1\n{a: x, b: {a: x}}"],
    ["{a = 2} = {}\na‸", "{a: x = 2} = {}\nx"],
  ])("%j", (marked, renamed) => expect(rename(marked, "x")).toBe(renamed));

  test.each([
    ["b", /already/],
    ["SUM", /already/],
    ["default", /reserved/],
    ["2x", /one word/],
    ["a b", /one word/],
  ])("to %s is refused", (name, problem) => {
    expect(rename("a‸ = 1; b = 2; SUM a, b", name)).toMatch(problem);
  });
});

test("presets set both options on every reference, and keep the others", () => {
  const apply = (preset, text) =>
    applyPatches(
      text,
      presetPatches(
        preset,
        analyse(text, catalog).scanned.references.map(({ written }) => written),
      ),
    );
  const lenient = apply(PRESETS[1], "{{Core+Part}} + {{Core+Whole | unknown: 0; year: -1}}");
  expect(lenient).toBe(
    "{{Core+Part | unknown: Unknown; not_researched: Unknown}} + {{Core+Whole | unknown: Unknown; year: -1; not_researched: Unknown}}",
  );
  expect(apply(PRESETS[0], lenient)).toBe("{{Core+Part}} + {{Core+Whole | year: -1}}");
});

describe("Wikirate's form", () => {
  const convert = (text) => toWikirate(analyse(text, catalog).parsed);

  test("says what Wikirate lacks for comparing, and pastes back whole", () => {
    const text =
      "# CoffeeScript\na = {{Core+Whole | company: Same[Core+Policy && Core+Tier]; only: paired}}\nb = {{Core+Whole | company: all; only: known}}\n\nSUM(a, b) + {{Year}}\n";
    const { variables, formula, notes } = convert(text);
    expect(notes.filter((note) => note.startsWith("Wikirate has no")).length).toBe(5);
    expect(fromWikirate(`${variables}\n${formula}`, catalog.metrics.items)).toBe(text);
  });

  test("keeps the author's names, and makes names for the other references", () => {
    const { variables, formula } = convert(
      "# CoffeeScript\nm1 = {{Core+Part | year: -1; unknown: 0}}\nm1 + {{Core+Whole}} * {{Core+Whole}}",
    );
    expect(JSON.parse(variables)).toEqual([
      { metric: "~10", name: "m1", year: "-1", unknown: "0" },
      { metric: "Core+Whole", name: "m2" },
    ]);
    expect(formula).toBe("m1 + m2 * m2");
  });

  test.each([
    "x = {{Core+Part | not_researched: false}}",
    "x = {{Core+Part | company: Pair; unknown: Unknown}} # peers\ny = {{Core+Whole|-1}}\ny + numKnown x",
    'x = {{Core+Part}}\nx += 1\n"#{x} #{ {{Core+Policy | unknown: "a; b"}} }"',
    "SUM {{Core+Part | company: Related[Core+Supplied by = Tier 1]}}",
  ])("%j gives the same results when it is pasted back", async (text) => {
    const { variables, formula } = convert(text);
    for (const pasted of [
      `${variables}\n\n${formula}`,
      `${formula}\n${variables}`,
      JSON.stringify({ variables, formula }),
    ]) {
      expect(await resultsOf(fromWikirate(pasted, catalog.metrics.items))).toEqual(await resultsOf(text));
    }
  });

  test.each([
    ["SUM {{Core+Part | year: -2..0; not_researched: 0}}", /whole list/],
    ["{{Core+Part | not_researched: result_unknown}}", /gives no result on Wikirate/],
    ["{{Core+Part | unknown: no_result; not_researched: 0}}", /lets Unknown reach/],
    ["{{Core+Part | not_researched: 0}} + {{Core+Part | company: Alder}}", /fixed company/],
    ["SUM {{Core+Part | year: 2020, -1}}", /mixes a year/],
    ["{{Core+Topics | year: all}}.length", /list of lists/],
    ["{{Core+Topics | unknown: Unknown}}", /\["Unknown"\]/],
    ["{{Core+Tier}}", /as a number/],
    ["{{Core+Part | year: 1}}", /outside the known/],
    ["{{Core+Part}} > 1", /false, NaN/],
    ["ROUNDDOWN({{Core+Part}}, 1)", /ROUNDDOWN.*28/],
    ["MEDIAN({{Core+Part | year: all}})", /MEDIAN.*as 0/],
    ['COUNTIF([{{Core+Policy}}], "yes")', /COUNTIF.*case/],
    ["RANK({{Core+Part}}, {{Core+Part | year: all}})", /RANK.EQ/],
    ["FINV(0.1, {{Core+Part}}, 3)", /FINV.*Excel/],
    ['DATEDIF(1, {{Core+Part}}, "D")', /DATEDIF can differ from Excel/],
    ['2 * rubric {{Core+Policy}}, "Yes": 1', /has no rubric/],
    ["2 * weighted [[{{Core+Part}}, 1]]", /has no weighted/],
    ["weighted [[{{Core+Part | not_researched: 0}}, 1]]", /setting of not_researched is lost/],
    ["if anyKnown {{Core+Part | year: all}} then 1 else 0", /first known value/],
    ["SUM {{Core+Part | company: Related[Core+Supplied by]}}", /no longer accepts/],
  ])("%j gets its note, which a plain formula does not", (text, note) => {
    expect(convert(text).notes.join()).toMatch(note);
    expect(convert("{{Core+Part}} * 2").notes).toEqual([expect.stringContaining("CoffeeScript 1.12.2")]);
  });

  test("other pasted text is left alone", () => expect(fromWikirate('[{"a": 1}]\nx', [])).toBeUndefined());
});
