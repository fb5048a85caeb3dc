import fc from "fast-check";
import { expect, test } from "vitest";
import { checkerFor } from "./check-rules";
import { compileRules, rulesModule } from "./compile-rules";
import * as runtime from "./rule-runtime";

const rule = (name, appliesTo, schema) => ({ name, appliesTo, severity: "warn", schema });
const value = (schema) => ({ properties: { value: schema } });
const METRIC = { name: "A+Growth", valueType: "Number", unit: "%" };

function messages(rules, subject, validators = compileRules(rules)) {
  return (
    checkerFor(
      METRIC,
      rules,
      validators,
    )?.({ company: "Oak", year: 2020, ...subject })?.map(({ message }) => message) ?? []
  );
}

test.each([
  [value({ maximum: 100 }), { value: 120 }, "120 exceeds 100"],
  [value({ type: "integer" }), { value: 1.5 }, "1.5 is not a whole number"],
  [value({ enum: ["Yes", "No"] }), { value: "Maybe" }, '"Maybe" is not among "Yes" and "No"'],
  [value({ pattern: "^\\d+$", minLength: 1 }), { value: "x" }, '"x" does not match ^\\d+$'],
  [{ properties: { year: { minimum: 2021 } } }, { value: 1 }, "1 is for a year before 2021"],
  [value({ multipleOf: 0.01 }), { value: 19.995 }, "19.995 is not a multiple of 0.01"],
  [value({ format: "date" }), { value: "2021-02-29" }, '"2021-02-29" is not in the format "date"'],
  [
    { properties: { source: { format: "iri" } } },
    { value: 1, source: "page 4" },
    '1 has a source that is not in the format "iri"',
  ],
  [{ required: ["source"] }, { value: 1 }, "1 has no source"],
  [
    JSON.parse(
      '{"if": {"properties": {"year": {"minimum": 2020}}}, "then": {"properties": {"value": {"minimum": 5}}}}',
    ),
    { value: 1 },
    "1 is below 5",
  ],
])("%j says what is wrong, on the server and in the browser, and passes Unknown", async (schema, subject, message) => {
  const rules = [rule("r", {}, schema)];
  const forBrowser = (await import(`data:text/javascript,${encodeURIComponent(rulesModule(rules))}`)).default(runtime);
  expect([
    messages(rules, subject),
    messages(rules, subject, forBrowser),
    messages(rules, { value: "Unknown" }),
  ]).toEqual([[message], [message], []]);
});

test("the more specific rule wins where two disagree, and both hold elsewhere", () => {
  const rules = [
    rule("percent", { unit: "%" }, value({ minimum: 0, maximum: 100 })),
    rule("growth", { metric: "a+growth" }, value({ maximum: 500 })),
    rule("other", { designer: "B" }, value({ maximum: 1 })),
  ];
  expect([200, 600, -1].map((number) => messages(rules, { value: number }))).toEqual([
    [],
    ["600 exceeds 500"],
    ["-1 is below 0"],
  ]);
});

test.each([
  [{ $ref: "other.json" }, /\$ref is not allowed/],
  [{ maximum: 100 }, /belongs under/],
  [value({ maximun: 100 }), /maximun/],
  [value({ format: "url" }), /no format "url".*uri/],
  [value({ pattern: "(a)\\1" }), /can't be used/],
])("the schema %j is refused", (schema, message) =>
  expect(() => compileRules([rule("r", {}, schema)])).toThrow(message),
);

test("a pattern that would backtrack for ever gives its verdict", () => {
  expect(messages([rule("r", {}, value({ pattern: "^(a+)+$" }))], { value: `${"a".repeat(5000)}!` })).toHaveLength(1);
});

test("every amount in cents is a multiple of 0.01, and none with a further digit is", () => {
  const rules = [rule("cents", {}, value({ multipleOf: 0.01 }))];
  const validators = compileRules(rules);
  const passes = (text) => messages(rules, { value: Number(text) }, validators).length === 0;
  fc.assert(
    fc.property(
      fc.integer({ min: -1e11, max: 1e11 }),
      fc.nat(99),
      fc.integer({ min: 1, max: 9 }),
      (whole, cents, digit) => {
        const text = `${whole}.${String(cents).padStart(2, "0")}`;
        expect([passes(text), passes(text + digit)]).toEqual([true, false]);
      },
    ),
    { seed: 11, numRuns: 2000, examples: [[19, 99, 1]] },
  );
});

test.each([
  ["date-time", "2020-02-29T10:00:00Z"],
  ["uri", "https://example.org/report.pdf#page=4"],
  ["iri", "https://example.org/münchen"],
  ["idn-email", "büro@example.org"],
])("the format %s takes %s, and not plain words", (format, text) => {
  const rules = [rule("r", {}, value({ format }))];
  expect([text, "plain words"].map((given) => messages(rules, { value: given }).length)).toEqual([0, 1]);
});
