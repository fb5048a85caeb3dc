import fc from "fast-check";
import { expect, test } from "vitest";
import { metricNameProblem, tidyMetricName } from "../answers/names";
import { load, programOf, resultsOf, small } from "../testing/engine";
import { runs } from "../testing/runs";
import { analyse } from "./analyse";
import { completionsAt } from "./assist/completion";
import { callAt } from "./assist/signature";
import { applyPatches, lineAt } from "./syntax/diagnostic";
import { limitProblem } from "./syntax/limits";
import { withFullNames, withMetricRenamed } from "./syntax/rewrite";
import { tokenize } from "./syntax/tokens";

const PIECES = [
  ..."{}|;:#\"'`/\\\n\t ()[],.=-+?%^",
  "{{",
  "}}",
  "#{",
  '"""',
  "###",
  "///",
  "{{Core+Part}}",
  "Core+Part",
  "year:",
  "company: ",
  "Related[",
  "if ",
  " then ",
  "else",
  "->",
  "a",
  "1",
  "SUM",
  " is ",
  "not ",
  "“",
  "😀",
];
const soup = fc.array(fc.constantFrom(...PIECES), { maxLength: 25, size: "max" }).map((pieces) => pieces.join(""));

test("any text is cut into ordered tokens that leave out only white space", () => {
  fc.assert(
    fc.property(soup, (text) => {
      const tokens = tokenize(text);
      expect(tokens.every((token, index) => token.from < token.to && token.from >= (tokens[index - 1]?.to ?? 0))).toBe(
        true,
      );
      expect(
        applyPatches(
          text,
          tokens.map((token) => ({ ...token, insert: "" })),
        ),
      ).toMatch(/^[\s\\]*$/);
    }),
    { seed: 1, numRuns: runs(3000) },
  );
});

test("any text gives a program or an error in it, and never a crash", () => {
  fc.assert(
    fc.property(soup, fc.nat(), (text, place) => {
      const { program, diagnostics } = analyse(text, small.catalog);
      expect(program === undefined).toBe(diagnostics.some(({ severity }) => severity === "error"));
      for (const { from, to, fixes } of diagnostics) {
        for (const span of [{ from, to }, ...fixes.flatMap(({ patches }) => patches)])
          expect(span.from >= 0 && span.from <= span.to && span.to <= text.length + 1, JSON.stringify(span)).toBe(true);
      }
      const position = place % (text.length + 1);
      callAt(tokenize(text), position);
      const offered = completionsAt(text, position, small.catalog, {}, true);
      if (offered) expect(offered.from <= position && position <= offered.to).toBe(true);
    }),
    { seed: 2, numRuns: runs(4000) },
  );
});

test("a metric with any name can be picked, stored, and renamed", async () => {
  const title = fc
    .array(fc.constantFrom(...PIECES, "&amp;", "&", "é", "<b>"), { minLength: 1, maxLength: 6 })
    .map((pieces) => tidyMetricName(`Odd+x${pieces.join("")}`));
  await fc.assert(
    fc.asyncProperty(
      title.filter((name) => !metricNameProblem(name)),
      async (name) => {
        const data = await load({
          format: 1,
          metrics: [
            { name, valueType: "Number" },
            { name: "Plain+Name", valueType: "Number" },
          ],
        });
        const stored = withFullNames("{{M0}} + {{M0 | year: -1}}", data.catalog, { M0: name });
        expect(programOf(stored, data).references.map(({ metric, year }) => [metric.name, year.year])).toEqual([
          [name, 0],
          [name, -1],
        ]);
        expect(withMetricRenamed(stored, data.catalog, name, "Plain+Name")).toBe(
          "{{Plain+Name}} + {{Plain+Name | year: -1}}",
        );
      },
    ),
    { seed: 3, numRuns: runs(500) },
  );
});

test("comments, blank lines, tabs and CRLF never change a result, a warning or a failing line's text", async () => {
  const formulas = [
    "{{Core+Whole}}",
    "x = {{Core+Whole}}\nif x > 45\n  y = 1\n  y + x\nelse if x\n  2\nelse\n  x.no.such",
    "switch {{Core+Policy}}\n  when 'Yes'\n    1\n  else\n    0",
    "f = (v) ->\n  v * 2\nall = for v in [\n  1\n  {{Core+Whole}}\n]\n  f v\nall\n  .map (v) -> v + 1",
    "points =\n  Yes: 1\n  No: 0\nr = try\n  points[{{Core+Policy}}]\ncatch\n  5\nreturn r +\n  1",
  ];
  const asides = fc.array(
    fc.tuple(
      fc.nat(),
      fc.constantFrom(
        " # note",
        "\n# note",
        "\n@# note",
        "\n@  # {{Nothing}} it's",
        "\n",
        "\n@",
        "\n@###\n@block\n@###",
        " ### block ###",
      ),
    ),
    { minLength: 1, maxLength: 3 },
  );
  const seen = async (text) => {
    const results = Object.values(await resultsOf(text)).map((value) =>
      value?.error ? text.split("\n")[value.line - 1].includes("x.no.such") : value,
    );
    return [results, analyse(text, small.catalog).diagnostics.map(({ message }) => message)];
  };
  await fc.assert(
    fc.asyncProperty(fc.constantFrom(...formulas), asides, fc.boolean(), async (formula, added, forWindows) => {
      const lines = formula.split("\n");
      const byLine = new Map(added.map(([at, aside]) => [at % lines.length, aside]));
      const text = lines
        .map((line, index) => line + (byLine.get(index) ?? "").replaceAll("@", /^ */.exec(line)[0]))
        .join("\n");
      expect(
        await seen(forWindows ? `\uFEFF${text.replaceAll("  ", "\t").replaceAll("\n", "\r\n")}` : text),
        text,
      ).toEqual(await seen(formula));
    }),
    { seed: 13, numRuns: runs(500) },
  );
});

test.each(["010", "1e5n5 +", "x /a/z", "'open", "(x", "x)", "if x", "x = = 1"])(
  "the syntax error in %j is placed on its own line",
  (broken) => {
    const text = `x = {{Core+Part}}\n\n${broken}`;
    expect(analyse(text, small.catalog).diagnostics.map(({ from }) => lineAt(text, from))).toContain(3);
  },
);

test("saving replaces short names and no other character", () => {
  const text = '# {{M0}}\r\n{{ M0  |year:-1 }} + "{{M0}} #{ {{M10;company:Related[M1]}} }"';
  const shortNames = { M0: "Core+Part", M1: "Core+Supplied by", M10: "Core+Whole" };
  expect(withFullNames(text, small.catalog, shortNames)).toBe(
    '# {{M0}}\r\n{{ Core+Part  |year:-1 }} + "{{M0}} #{ {{Core+Whole;company:Related[Core+Supplied by]}} }"',
  );
});

test("a formula near the size limit compiles, and its errors keep their lines", { tags: "slow" }, async () => {
  const text = `a = {{Core+Tier}}.length\n${"# a note\n".repeat(4000)}${"a = a + 1\n".repeat(4000)}`;
  expect(await resultsOf(`${text}a`)).toEqual({ "Alder 2020": 4001 });
  expect(await resultsOf(`${text}a.no.such\n1`)).toMatchObject({ "Alder 2020": { line: 8002 } });
});

test.each([
  ["{{M3}}", /short name M3/],
  [`{{Core+Part}} # ${"x".repeat(110_000)}`, /100 KB/],
  [Array(201).fill("{{Core+Part}}").join(" + "), /limit is 200/],
  [`${"(".repeat(20_000)}{{Core+Part}}${")".repeat(20_000)}`, /nested too deeply/],
  [`a = {{Core+Part}}\n${Array(1500).fill("if a == 1\n  if a then 1 else 2").join("\nelse ")}`, /1,000 links/],
  [`a = {{Core+Part}}\n${Array(3000).fill("if a == 1 then 1").join(" else\n")}`, /1,000 links/],
  [`a = {{Core+Part}}\n${Array(3000).fill("a").join(" ?\n")}`, /1,000 links/],
  [`[{{Core+Part}}]${"\n  ?.concat(1)".repeat(3000)}`, /1,000 links/],
  [`///a${"\n#".repeat(12_000)}\n///.test {{Core+Part}}`, /200 comments/],
])("text %# is refused with its cause", (text, message) => {
  expect(() => programOf(text)).toThrow(message);
});

test("many short chains are no long one", () => {
  expect(limitProblem(tokenize("if a\n  1\nelse if b\n  2\nelse\n  3\n".repeat(2000)))).toBeUndefined();
});

test("the ends of a range are read like any other value", () => {
  const messages = (text) => analyse(text, small.catalog).diagnostics.map(({ message }) => message);
  expect(messages("last = {{Core+Part}}\nSUM [1..last]")).toEqual([]);
  expect(messages("{{Core+Part}} + [1, 2][0..nowhere].length")).toEqual(["nowhere is not defined."]);
});

test("a company or group named All comes before all companies", async () => {
  const answers = ["Alder", "ALL"].map((company, value) => ({ metric: "A+B", company, year: 2020, value }));
  expect(await resultsOf("{{A+B}} + {{A+B | company: all}}", await load({ format: 1, answers }))).toEqual({
    "Alder 2020": 1,
    "ALL 2020": 2,
  });
});
