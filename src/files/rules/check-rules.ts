// Checks answers against the rules that apply to their metric, and words what is wrong.
import type { ErrorObject } from "ajv";
import { UNKNOWN } from "../../answers/values";
import { counted, formatExactly, formatValue, listed, quoted } from "../../answers/wording";
import { applies, type Rule, type RuledMetric, type RuleSubject, specificity } from "./rule";

export type Validator = ((subject: RuleSubject) => boolean) & { errors?: ErrorObject[] | null };

export interface Breach {
  rule: Rule;
  /** Completes "The value 120 …" and "3 results …". */
  verb: [one: string, many: string];
  message: string;
}

/** Answers that break a rule in the same way. */
export interface BreachGroup {
  rule: string;
  severity: Rule["severity"];
  metric: string;
  count: number;
  /** "3 results exceed 100" */
  summary: string;
  examples: { company: string; year: number; message: string; place?: string }[];
}

/** Keywords that speak of the same thing, so that one overrides the other. */
const FAMILIES: Record<string, string> = {
  exclusiveMinimum: "minimum",
  exclusiveMaximum: "maximum",
  const: "enum",
  // biome-ignore lint/suspicious/noThenProperty: a JSON Schema keyword
  then: "if",
  else: "if",
};

/** What a place in a schema constrains: "value maximum", "required". */
function topicOf(schemaPath: string): string {
  const [first, property, keyword] = schemaPath.replace(/^[^#]*#\//, "").split("/");
  const family = (word: string): string => FAMILIES[word] ?? word;
  return first === "properties" ? `${property} ${family(keyword)}` : family(first);
}

function topicsOf({ schema }: Rule): string[] {
  const properties = Object.entries((schema.properties ?? {}) as Record<string, object>);
  const paths = [
    ...Object.keys(schema),
    ...properties.flatMap(([name, inner]) => Object.keys(inner).map((keyword) => `properties/${name}/${keyword}`)),
  ];
  return paths.map(topicOf);
}

function verbFor({ keyword, params, message, instancePath }: ErrorObject): Breach["verb"] {
  const limit = instancePath === "/year" ? String(params.limit) : formatExactly(params.limit ?? 0);
  const be = (state: string): Breach["verb"] => [`is ${state}`, `are ${state}`];
  const have = (thing: string): Breach["verb"] => [`has ${thing}`, `have ${thing}`];
  if (instancePath === "/year")
    return be(
      { maximum: `for a year after ${limit}`, minimum: `for a year before ${limit}` }[keyword] ??
        "for a year that is not allowed",
    );
  if (keyword === "required") return have(`no ${params.missingProperty}`);
  if (keyword === "format" && !instancePath.startsWith("/value"))
    return have(`a ${instancePath.slice(1)} that is not in the format "${params.format}"`);
  if (!instancePath.startsWith("/value"))
    return instancePath ? have(`a ${instancePath.slice(1)} that is not allowed`) : be("not allowed");
  const verbs: Record<string, () => Breach["verb"]> = {
    maximum: () => [`exceeds ${limit}`, `exceed ${limit}`],
    minimum: () => be(`below ${limit}`),
    exclusiveMaximum: () => be(`not below ${limit}`),
    exclusiveMinimum: () => be(`not above ${limit}`),
    enum: () =>
      be(`not among ${listed(params.allowedValues.slice(0, 10).map((value: unknown) => JSON.stringify(value)))}`),
    const: () => be(`not ${JSON.stringify(params.allowedValue)}`),
    type: () =>
      be(
        `not ${{ integer: "a whole number", number: "a number", string: "text", array: "a list" }[String(params.type)] ?? `of type ${params.type}`}`,
      ),
    multipleOf: () => be(`not a multiple of ${formatExactly(params.multipleOf)}`),
    format: () => be(`not in the format "${params.format}"`),
    pattern: () => [`does not match ${params.pattern}`, `do not match ${params.pattern}`],
  };
  return verbs[keyword]?.() ?? be(`not allowed (${message})`);
}

export type Checker = (subject: RuleSubject) => Breach[] | undefined;

/** Undefined when no rule applies to the metric. Where two rules speak of the same thing, the more specific wins. */
export function checkerFor(
  metric: RuledMetric,
  rules: readonly Rule[],
  validators: readonly Validator[],
  calculated = false,
): Checker | undefined {
  const applying = rules.filter((rule) => applies(rule, metric));
  if (!applying.length) return undefined;
  const checks = applying.map((rule) => ({
    rule,
    validate: validators[rules.indexOf(rule)],
    overridden: new Set(applying.filter((other) => specificity(other) > specificity(rule)).flatMap(topicsOf)),
  }));
  return (subject) => {
    if (subject.value === UNKNOWN) return undefined;
    let breaches: Breach[] | undefined;
    for (const { rule, validate, overridden } of checks) {
      if (validate(subject)) continue;
      // A calculated answer's source is its formula.
      const counts = ({ keyword, schemaPath, params }: ErrorObject): boolean =>
        keyword !== "if" &&
        !overridden.has(topicOf(schemaPath)) &&
        !(calculated && params.missingProperty === "source");
      const error = validate.errors?.find(counts);
      if (!error) continue;
      const verb = verbFor(error);
      const value =
        typeof subject.value === "number" ? formatExactly(subject.value) : quoted(formatValue(subject.value));
      breaches = [...(breaches ?? []), { rule, verb, message: `${value} ${verb[0]}` }];
    }
    return breaches;
  };
}

/** The same breach, as a warning. */
export function excused(breach: Breach): Breach {
  return { ...breach, rule: { ...breach.rule, severity: "warn" } };
}

const MOST_EXAMPLES = 20;

export class BreachTally {
  private readonly groups = new Map<string, { group: BreachGroup; verb: Breach["verb"]; noun: string }>();

  /** Returns the key of the breach's group. */
  add(
    metric: string,
    noun: "answer" | "result",
    { company, year }: RuleSubject,
    { rule, verb, message }: Breach,
    place?: () => string,
  ): string {
    const key = `${metric}\n${rule.name}\n${rule.severity}\n${verb[0]}`;
    let entry = this.groups.get(key);
    if (!entry) {
      entry = {
        verb,
        noun,
        group: { rule: rule.name, severity: rule.severity, metric, count: 0, summary: "", examples: [] },
      };
      this.groups.set(key, entry);
    }
    if (++entry.group.count <= MOST_EXAMPLES) entry.group.examples.push({ company, year, message, place: place?.() });
    return key;
  }

  list(): BreachGroup[] {
    return [...this.groups.values()].map(({ group, verb, noun }) => ({
      ...group,
      summary: `${counted(group.count, noun)} ${verb[group.count === 1 ? 0 : 1]}`,
    }));
  }
}

export function describeBreaches({ metric, summary, rule, examples: [first] }: BreachGroup): string {
  return `${metric}: ${summary} (rule ${quoted(rule)}). ${first.place ? `${first.place}: ` : ""}${first.company}, ${first.year}: ${first.message}.`;
}
