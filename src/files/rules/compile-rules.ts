// Compiles rules with ajv. No schema can fetch anything or run long: references are refused, so its work is bounded
// by its size, and patterns run on RE2, in linear time.
import { _, Ajv, type CodeKeywordDefinition } from "ajv";
import standalone from "ajv/dist/standalone/index.js";
import { listed, messageOf } from "../../answers/wording";
import type { Validator } from "./check-rules";
import type { Rule } from "./rule";
import { formats, isMultiple, linearPattern } from "./rule-runtime";

export const MAX_SCHEMA_CHARACTERS = 20_000;
const MAX_SCHEMA_DEPTH = 100;
const SUBJECT_KEYS = ["value", "year", "company", "source"];
const ANSWER_KEYWORDS =
  /^(?:minimum|maximum|exclusiveM\w+|enum|const|pattern|m(?:in|ax)(?:Length|Items)|multipleOf|format|items|contains)$/;

export class RuleError extends Error {}

function unusable({ name }: Rule, cause: string): RuleError {
  return new RuleError(`The rule "${name}" can't be used: ${cause}.`);
}

/** Comes before anything copies or prints the schema, which would overflow the stack. */
export function refuseDeep(rule: Rule): void {
  let level: unknown[] = [rule.schema];
  for (let depth = 0; level.length; depth++) {
    if (depth > MAX_SCHEMA_DEPTH) throw unusable(rule, `its schema is nested over ${MAX_SCHEMA_DEPTH} levels deep`);
    level = level.flatMap((part) => (typeof part === "object" && part ? Object.values(part) : []));
  }
}

const MULTIPLE_OF: CodeKeywordDefinition = {
  keyword: "multipleOf",
  type: "number",
  schemaType: "number",
  error: { message: "must be a multiple", params: ({ schemaCode }) => _`{multipleOf: ${schemaCode}}` },
  code(context): void {
    const test = context.gen.scopeValue("func", { ref: isMultiple, code: _`isMultiple` });
    context.fail(_`!${test}(${context.data}, ${context.schemaCode})`);
  },
};

function newAjv(): Ajv {
  const regExp = Object.assign((pattern: string) => linearPattern(pattern), { code: "linearPattern" });
  return new Ajv({
    allErrors: true,
    strictTypes: false,
    strictTuples: false,
    logger: false,
    formats,
    code: { source: true, regExp, formats: _`formats` },
  })
    .removeKeyword("multipleOf")
    .addKeyword(MULTIPLE_OF);
}

function refuseUnsafe({ schema }: Rule): void {
  const text = JSON.stringify(schema);
  if (text.length > MAX_SCHEMA_CHARACTERS) throw new Error("its schema is over 20,000 characters long");
  const keyword = /"(\$(?:ref|dynamicRef|recursiveRef|async|data|id))":/.exec(text)?.[1];
  if (keyword) throw new Error(`${keyword} is not allowed: a schema stands alone`);
  // These would pass every answer without a sign.
  const misplaced = Object.keys(schema).find((key) => ANSWER_KEYWORDS.test(key));
  if (misplaced || (schema.type ?? "object") !== "object") {
    throw new Error(
      `the schema describes a whole answer, so "${misplaced ?? "type"}" belongs under "properties": { "value": { … } }`,
    );
  }
  const stranger = Object.keys(schema.properties ?? {}).find((key) => !SUBJECT_KEYS.includes(key));
  if (stranger) throw new Error(`an answer has ${SUBJECT_KEYS.join(", ")}, and no "${stranger}"`);
}

function compiled(rules: readonly Rule[]): { ajv: Ajv; validators: Validator[] } {
  const ajv = newAjv();
  const validators = rules.map((rule, index) => {
    try {
      refuseUnsafe(rule);
      const { $schema: _draft, ...schema } = rule.schema;
      return ajv.addSchema(schema, `rule${index}`).getSchema(`rule${index}`) as Validator;
    } catch (thrown) {
      const cause = messageOf(thrown)
        .replace("strict mode: ", "")
        .replace(
          /^unknown format (".*") ignored.*/,
          `there is no format $1. The formats are ${listed(Object.keys(formats))}`,
        );
      throw unusable(rule, cause);
    }
  });
  return { ajv, validators };
}

export function compileRules(rules: readonly Rule[]): Validator[] {
  return rules.length ? compiled(rules).validators : [];
}

/** The same validators as a module, for the browser, whose content security policy lets it compile nothing. */
export function rulesModule(rules: readonly Rule[]): string {
  const names = rules.map((_, index) => `rule${index}`);
  const generate = standalone as unknown as (ajv: Ajv, exports: Record<string, string>) => string;
  const code = generate(compiled(rules).ajv, Object.fromEntries(names.map((name) => [name, name])));
  return `export default ({ require, linearPattern, isMultiple, formats }) => { const exports = {};\n${code}\nreturn [${names.map((name) => `exports.${name}`).join()}]; };`;
}
