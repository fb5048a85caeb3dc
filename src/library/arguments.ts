// Checks what a caller passes, and copies it, so that changing it afterwards changes nothing here.
import { z } from "zod";
import { nameFault, nameKey } from "../answers/names";
import { VALUE_TYPES } from "../answers/values";
import { listed, messageOf, quoted } from "../answers/wording";
import { ANSWERS, COLUMN_ROLES, isColumnRole } from "../files/choices";
import { fileNameFor } from "../files/formula-files";
import { fileFromBytes, type SourceFile } from "../files/read/source-file";
import { nameSchema, yearSchema } from "../files/schemas";
import { ArgumentError, DataError } from "./errors";
import type { ReadingOptions } from "./public";

/** "Object", "Map", "Uint8Array" and so on. Unlike `instanceof`, it also knows the values of another frame. */
function tagOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice("[object ".length, -1);
}

function isPlainObject(value: unknown): value is Record<string, unknown> {
  return tagOf(value) === "Object";
}

export function wrongArgument(place: string, expected: string, given: unknown): ArgumentError {
  const kind = tagOf(given);
  const advice = kind === "Promise" ? " Is an await missing?" : "";
  const received = given === undefined || given === null || typeof given !== "object" ? kind.toLowerCase() : kind;
  return new ArgumentError(`${place}: expected ${expected}, received ${received}.${advice}`);
}

/** An object with names as keys. It goes through a Map, since zod's records drop the key "__proto__". */
function byName<Choice>(choice: z.ZodType<Choice>, error: string): z.ZodType<Record<string, Choice>> {
  return z
    .custom<Record<string, unknown>>(isPlainObject, error)
    .transform((given) => new Map(Object.entries(given)))
    .pipe(z.map(z.string(), choice as z.ZodType<Choice, unknown>))
    .transform((checked) => Object.fromEntries(checked));
}

function oneForEach<const Choice extends string>(choices: readonly Choice[]): z.ZodType<Record<string, Choice>> {
  const error = `expected ${listed(choices.map(quoted), "or")}`;
  return z.preprocess(
    (given) => (typeof given === "string" ? { "*": given } : given),
    byName(z.enum(choices, error), error),
  );
}

const roleSchema = nameSchema.refine(
  (role) => isColumnRole(role) || role.includes("+"),
  `expected ${listed([...COLUMN_ROLES.map(quoted), "a metric's full name"], "or")}`,
);

const OPTION_SCHEMAS = {
  column: byName(roleSchema, 'expected an object such as { Firm: "company" }'),
  headerRow: z.int().min(0),
  sheet: z.array(z.string()).min(1),
  metric: nameSchema,
  year: yearSchema,
  company: nameSchema,
  designer: nameSchema,
  type: oneForEach(VALUE_TYPES),
  decimal: oneForEach(ANSWERS.decimals),
  strayText: oneForEach(ANSWERS.strayText),
  conflicts: oneForEach(ANSWERS.conflicts),
  units: oneForEach(ANSWERS.units),
  splitYears: oneForEach(ANSWERS.splitYears),
  blanks: oneForEach(ANSWERS.blanks),
  faultyRows: oneForEach(ANSWERS.faultyRows),
  totals: oneForEach(ANSWERS.totals),
  encoding: oneForEach(ANSWERS.encodings),
  same: byName(nameSchema, 'expected an object such as { Adidas: "Adidas AG" }'),
  sameAll: z.boolean(),
  namesakes: oneForEach(ANSWERS.namesakes),
} satisfies Record<keyof ReadingOptions, z.ZodType>;

const optionsSchema = z.object(OPTION_SCHEMAS).partial();

export function checkedOptions(options: unknown = {}): ReadingOptions {
  if (!isPlainObject(options)) throw wrongArgument("options", "an object", options);
  const stranger = Object.keys(options).find((key) => !Object.hasOwn(OPTION_SCHEMAS, key));
  if (stranger !== undefined) {
    const known = listed(Object.keys(OPTION_SCHEMAS));
    throw new ArgumentError(`options: there is no option ${quoted(stranger)}. The options are ${known}.`);
  }
  const { data, error } = optionsSchema.safeParse(options);
  if (data) return data;
  const [{ path, message }] = error.issues;
  const place = z.core.toDotPath(["options", ...path.filter((key) => key !== "*")]);
  throw new ArgumentError(`${place}: ${message}.`);
}

function isBlob(value: unknown): value is Pick<Blob, "arrayBuffer"> {
  return typeof (value as Partial<Blob> | undefined)?.arrayBuffer === "function";
}

async function fileFromBlob(name: string, blob: Pick<Blob, "arrayBuffer">): Promise<SourceFile> {
  try {
    return fileFromBytes(name, new Uint8Array(await blob.arrayBuffer()));
  } catch (thrown) {
    const message = `The file could not be read: ${messageOf(thrown)}`;
    throw new DataError(`${name}: ${message}`, [{ severity: "error", file: name, message }]);
  }
}

async function checkedFile(file: unknown, index: number): Promise<SourceFile> {
  const place = `files[${index}]`;
  if (typeof file !== "object" || file === null) throw wrongArgument(place, "{ name, content }", file);
  const { name, content } = file as Record<string, unknown>;
  if (typeof name !== "string") throw wrongArgument(`${place}.name`, 'a name such as "answers.csv"', name);
  if (!name.trim()) throw new ArgumentError(`${place}.name: the name is blank.`);
  if (typeof content === "string") return fileFromBytes(name, content);
  if (tagOf(content) === "Uint8Array") return fileFromBytes(name, new Uint8Array(content as Uint8Array));
  if (tagOf(content) === "ArrayBuffer") return fileFromBytes(name, new Uint8Array((content as ArrayBuffer).slice(0)));
  if (isBlob(content)) return fileFromBlob(name, content);
  throw wrongArgument(`${place}.content`, "text, a Uint8Array, an ArrayBuffer or a Blob", content);
}

export async function checkedFiles(files: unknown): Promise<SourceFile[]> {
  if (!Array.isArray(files)) throw wrongArgument("files", "a list of { name, content }", files);
  return Promise.all(Array.from(files, checkedFile));
}

/** Each formula as the file that `run` would be given, so that both read it in the same way. */
export function checkedFormulas(formulas: unknown): SourceFile[] {
  if (!isPlainObject(formulas)) throw wrongArgument("formulas", 'an object such as { "A+B": "1 + 1" }', formulas);
  const namesByKey = new Map<string, string>();
  return Object.entries(formulas).map(([name, text]) => {
    const place = `formulas[${quoted(name)}]`;
    if (typeof text !== "string") throw wrongArgument(place, "the formula's text", text);
    const fault = nameFault(name);
    if (fault) throw new ArgumentError(`${place}: the name ${fault}.`);
    const twin = namesByKey.get(nameKey(name));
    if (twin) throw new ArgumentError(`${place}: ${quoted(twin)} is the same metric, and has a formula already.`);
    namesByKey.set(nameKey(name), name);
    return fileFromBytes(`${fileNameFor(name)}.coffee`, text);
  });
}
