// Holds the engine, with its columns, slices and special loops, equal to the language's rules written out plainly.
import fc from "fast-check";
import { expect, test } from "vitest";
import { load, resultsOf } from "../../testing/engine";
import { runs } from "../../testing/runs";

const COMPANIES = ["Alder", "Birch", "Cedar", "Damson"];
const YEARS = [2019, 2020, 2021, 2022];
const GROUP = ["Birch", "Damson"];
const VALUES = { Number: [0, 1.5, -7, 1e9], Category: ["Yes", "1"], "Multi-Category": [["A"], ["A", "B"], ["B", "C"]] };
const TYPES = Object.keys(VALUES);
const MISSING = Symbol("not researched");

const company = fc.constantFrom(...COMPANIES);
const year = fc.constantFrom(...YEARS);
const answer = fc
  .constantFrom(...TYPES)
  .chain((type) =>
    fc.record({ metric: fc.constant(`T+${type}`), company, year, value: fc.constantFrom("Unknown", ...VALUES[type]) }),
  );
const worlds = fc.record({
  answers: fc.uniqueArray(answer, {
    selector: (row) => row.metric + row.company + row.year,
    minLength: 8,
    maxLength: 40,
    size: "max",
  }),
  relationships: fc.uniqueArray(
    fc.record({
      metric: fc.constant("T+Link"),
      subject: company,
      object: company,
      year,
      value: fc.constantFrom("near", "far"),
    }),
    { selector: (row) => row.subject + row.object + row.year, maxLength: 20, size: "max" },
  ),
});
const policy = fc.constantFrom("no_result", "result_unknown", "0", "0", "false", "Unknown", "other");
const references = fc.record({
  metric: fc.constantFrom(...TYPES.map((type) => `T+${type}`)),
  year: fc.constantFrom("0", "0", "-1", "2020", "latest", "previous", "-1..0", "2021..0", "2021, -1", "all"),
  company: fc.constantFrom(
    "",
    "",
    "Cedar",
    "Group",
    "Related[T+Link]",
    "Related[T+Link = near]",
    "Related[T+Back]",
    "T+Link",
    "all",
    "Same[T+Category]",
    "Same[T+Multi-Category]",
    "Same[T+Multi-Category && T+Number]",
  ),
  only: fc.constantFrom("", "", "known", "paired"),
  unknown: policy,
  not_researched: policy,
});

const FOR_ALL_ALIKE = ["Cedar", "Group", "all"];

/** `only` rules out `unknown`, and paired references read the same places. */
function madeValid(chosen) {
  const { year, company } = chosen.find(({ only }) => only === "paired") ?? {};
  return chosen.map((one) => ({
    ...one,
    ...(one.only && { unknown: "" }),
    ...(one.only === "paired" && { year, company }),
  }));
}

function plainPeers(answers, metrics, own, at) {
  const optionsOf = (name, metric) => {
    const known = answers
      .filter((row) => row.metric === metric && row.company === name && row.value !== "Unknown")
      .sort((a, b) => a.year - b.year);
    return [(known.findLast((row) => row.year <= at) ?? known[0])?.value ?? []].flat();
  };
  return COMPANIES.filter((name) =>
    metrics.every((metric) => optionsOf(name, metric).some((option) => optionsOf(own, metric).includes(option))),
  );
}

function plainInput({ answers, relationships }, reference, used, own, resultYear) {
  const stored = (metric, name, at) =>
    answers.find((row) => row.metric === metric && row.company === name && row.year === at)?.value ?? MISSING;
  const mustBeKnown =
    { known: [reference], paired: used.filter(({ only }) => only === "paired") }[reference.only] ?? [];
  const find = (name, at) =>
    mustBeKnown.some(({ metric }) => ["Unknown", MISSING].includes(stored(metric, name, at)))
      ? MISSING
      : stored(reference.metric, name, at);
  const links = relationships.filter(({ subject }) => subject === own);
  const members = (at) =>
    ({
      Group: GROUP,
      all: COMPANIES,
      [/^Same.*/.exec(reference.company)?.[0]]: plainPeers(
        answers,
        reference.company.slice(5, -1).split(" && "),
        own,
        at,
      ),
      "Related[T+Link]": links.filter((link) => link.year === at).map(({ object }) => object),
      "Related[T+Link = near]": links
        .filter((link) => link.year === at && link.value === "near")
        .map(({ object }) => object),
      "Related[T+Back]": relationships
        .filter((link) => link.year === at && link.object === own)
        .map(({ subject }) => subject),
      "T+Link": links
        .filter((link) => link.year === Math.max(...links.map((other) => other.year)))
        .map(({ object }) => object),
    })[reference.company];
  const listOrMissing = (items) => (items.length ? items : MISSING);
  const inYear = (at) =>
    members(at)
      ? listOrMissing(
          members(at)
            .toSorted()
            .map((name) => find(name, at))
            .filter((value) => value !== MISSING),
        )
      : find(reference.company || own, at);
  const answered = YEARS.filter((at) => inYear(at) !== MISSING);
  const inYears = (years) => listOrMissing(years.map(inYear).filter((value) => !reference.only || value !== MISSING));
  return {
    0: inYear(resultYear),
    "-1": inYear(resultYear - 1),
    2020: inYear(2020),
    latest: inYear(answered.at(-1)),
    previous: answered.includes(resultYear) ? inYear(answered.findLast((at) => at < resultYear)) : MISSING,
    "-1..0": inYears([resultYear - 1, resultYear]),
    "2021..0": inYears(YEARS.filter((at) => at >= 2021 && at <= resultYear)),
    "2021, -1": inYears([2021, resultYear - 1]),
    all: listOrMissing(answered.map(inYear)),
  }[reference.year];
}

function plainResults(world, used, fixed) {
  const results = {};
  for (const own of fixed ? GROUP : COMPANIES) {
    for (const at of fixed ? [2020] : YEARS) {
      const met = new Set();
      const values = used.map((reference) => {
        const settle = (value) => {
          if (Array.isArray(value)) return value.map(settle);
          if (value !== MISSING && !FOR_ALL_ALIKE.includes(reference.company)) met.add("own answer");
          if (value !== MISSING && value !== "Unknown") return value;
          const setting = value === MISSING ? reference.not_researched : reference.unknown;
          met.add(setting);
          return setting === "0" ? 0 : setting === "false" ? null : setting;
        };
        return settle(plainInput(world, reference, used, own, at));
      });
      if (!met.has("no_result") && (fixed || met.has("own answer")))
        results[`${own} ${at}`] = met.has("result_unknown") ? "Unknown" : JSON.stringify([...values, at]);
    }
  }
  return results;
}

test("every combination of options gives what the plain rules give", async () => {
  const used = fc
    .array(references, { minLength: 1, maxLength: 3 })
    .map(madeValid)
    .filter((all) => all.some((one) => !FOR_ALL_ALIKE.includes(one.company)));
  await fc.assert(
    fc.asyncProperty(worlds, used, fc.boolean(), async (world, chosen, fixed) => {
      const metrics = [
        ...TYPES.map((valueType) => ({ name: `T+${valueType}`, valueType })),
        { name: "T+Link", valueType: "Relationship", inverse: "T+Back" },
      ];
      const data = await load({
        format: 1,
        years: YEARS,
        companies: COMPANIES.toReversed(),
        groups: [{ name: "Group", companies: GROUP }],
        metrics,
        ...world,
      });
      const written = chosen.map(
        ({ metric, ...options }) =>
          `{{${metric} | ${Object.entries(options)
            .flatMap(([key, value]) => (value ? `${key}: ${value}` : []))
            .join("; ")}}}`,
      );
      const applicability = fixed ? { group: "Group", years: [2020] } : {};
      expect(await resultsOf(`JSON.stringify [${written.join(", ")}, {{Year}}]`, data, { applicability })).toEqual(
        plainResults(world, chosen, fixed),
      );
    }),
    { seed: 4, numRuns: runs(1200) },
  );
});

test("thousands of rows, in many slices, each get their own outcome", async () => {
  const rows = Array.from({ length: 30_000 }, (_, index) => ({
    company: `C${index % 6000}`,
    year: 2015 + Math.floor(index / 6000),
    index,
  }));
  const answers = rows.flatMap(({ index, ...place }) => [
    { metric: "T+N", ...place, value: index % 97 ? index : "Unknown" },
    { metric: "T+W", ...place, value: `w${index % 300}` },
  ]);
  const data = await load({ format: 1, metrics: [{ name: "T+W", valueType: "Free Text" }], answers });
  const results = await resultsOf(
    'n = {{T+N}}\nthrow new Error "seven" if n % 7 == 0\nreturn if n % 5 == 0\nif n % 2 then n / 4 else {{T+W}}',
    data,
  );
  const plain = (n) =>
    n % 97 === 0
      ? "Unknown"
      : n % 7 === 0
        ? { error: "seven", line: 2 }
        : n % 5 === 0
          ? null
          : n % 2
            ? n / 4
            : `w${n % 300}`;
  expect(results).toEqual(Object.fromEntries(rows.map((row) => [`${row.company} ${row.year}`, plain(row.index)])));
});
