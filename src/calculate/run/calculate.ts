// Program and inputs to outcomes. The editor, the server and the command line all come through here.
import type { Catalog } from "../../answers/catalog";
import { type Column, ColumnBuilder, EMPTY_COLUMN, NUMBER } from "../../answers/column";
import type { Value, ValueType } from "../../answers/values";
import type { Analysis } from "../../formula/analyse";
import type { Program } from "../../formula/compile/program";
import { lineAt } from "../../formula/syntax/diagnostic";
import { MemoryLimitError, RowTimeLimitError, RunTimeLimitError, SandboxRefusal } from "../../sandbox/limits";
import type { Script } from "../../sandbox/protocol";
import { Outcomes, type RunOptions, type Sandbox } from "../../sandbox/sandbox";
import { type Data, type Gathered, type GatherOptions, gather } from "../gather/gather";
import { answerOf } from "./answer-of";
import { distinctRows } from "./distinct-rows";
import { explainFailures } from "./failures";
import { applyOverrides, loneOverrides, type Overridden } from "./overrides";
import { type Notice, slowWalkNotice } from "./peer-notices";
import { describeMismatch, findMismatch, withoutShortcuts } from "./spot-check";

export interface Counts {
  known: number;
  unknown: number;
  empty: number;
  failed: number;
}

export interface Calculated {
  gathered: Gathered;
  /** With the overrides in their places. */
  outcomes: Outcomes;
  overridden?: Overridden;
  /** A shortcut got a row wrong, which this describes. The outcomes are those of the plain way. */
  mismatch?: string;
}

/** Why a formula gives no results at all. */
export interface Refusal {
  line: number;
  message: string;
}

export interface Failure {
  company: number;
  year: number;
  line: number;
  message: string;
}

export function scriptOf({ parameters, body, shortcut, sharing, usesRegions }: Program, { regions }: Catalog): Script {
  return {
    parameters,
    body,
    shortcut,
    sharing: sharing && { name: sharing.name, setUp: sharing.setUp },
    regions: usesRegions ? regions : undefined,
  };
}

export async function runAll(
  sandbox: Sandbox,
  script: Script,
  gathered: Gathered,
  options?: RunOptions,
): Promise<Outcomes> {
  const outcomes = new Outcomes(gathered.companies.length);
  const { columns, runnable, milliseconds } = gathered;
  const distinct = distinctRows(gathered);
  await sandbox.run(script, columns, distinct?.firsts ?? runnable, outcomes, {
    ...options,
    spentMilliseconds: milliseconds,
  });
  if (distinct) {
    const { codes, numbers } = outcomes;
    const { sameAs } = distinct;
    for (let index = 0; index < runnable.length; index++) {
      codes[runnable[index]] = codes[sameAs[index]];
      numbers[runnable[index]] = numbers[sameAs[index]];
    }
  }
  return outcomes;
}

export function refusalsIn({ diagnostics, scanned }: Analysis): Refusal[] {
  return diagnostics
    .filter(({ severity }) => severity === "error")
    .map(({ from, message }) => ({ line: lineAt(scanned.text, from), message }));
}

/** Words a limit that was hit. Any other error is passed on. */
export function refusalFor(
  thrown: unknown,
  program: Program,
  catalog: Catalog,
  gathered?: Pick<Gathered, "companies" | "years"> | Gathered,
): Refusal {
  if (!(thrown instanceof SandboxRefusal)) throw thrown;
  const walk =
    thrown instanceof RunTimeLimitError && gathered && "columns" in gathered && slowWalkNotice(program, gathered);
  if (walk) return { line: walk.line, message: `${thrown.message} ${walk.message}` };
  const row = thrown instanceof RowTimeLimitError || thrown instanceof MemoryLimitError ? thrown.row : undefined;
  const place =
    gathered && row !== undefined
      ? ` It stopped at ${catalog.companies.nameOf(gathered.companies[row])}, ${gathered.years[row]}.`
      : "";
  const loop = row === undefined ? -1 : program.code.search(/^[^#\n\r\u2028\u2029]*\b(?:while|until|loop)\b/m);
  return { line: loop < 0 ? program.lastLine : lineAt(program.text, loop), message: thrown.message + place };
}

export interface CalculateOptions extends RunOptions, Pick<GatherOptions, "applicability" | "only"> {
  /** Is told before the rows run. */
  onSlow?: (notice: Notice) => void;
  overrides?: Column;
  /** By default they are taken and trusted, as a preview does. Results that are kept have them `checked`. */
  shortcuts?: "trusted" | "checked" | "none";
}

type Run = Pick<Calculated, "outcomes" | "mismatch"> & { program: Program };

/** `program` in the result is the one that gave the outcomes. */
async function runRows(
  sandbox: Sandbox,
  program: Program,
  catalog: Catalog,
  gathered: Gathered,
  options: CalculateOptions,
): Promise<Run> {
  const { shortcuts = "trusted", signal } = options;
  const runPlainly = async (plain: Program): Promise<Run> => {
    const outcomes = new Outcomes(gathered.companies.length);
    const timed = { ...options, spentMilliseconds: gathered.milliseconds };
    await sandbox.run(scriptOf(plain, catalog), gathered.columns, gathered.runnable, outcomes, timed);
    return { program: plain, outcomes };
  };
  if (shortcuts === "none") return runPlainly(withoutShortcuts(program));

  const outcomes = await runAll(sandbox, scriptOf(program, catalog), gathered, options);
  const tookShortcut = program.sharing || program.shortcut || distinctRows(gathered);
  if (shortcuts === "trusted" || !tookShortcut) return { program, outcomes };
  const plain = withoutShortcuts(program);
  const found = await findMismatch(sandbox, scriptOf(plain, catalog), gathered, outcomes, signal);
  if (!found) return { program, outcomes };
  return { ...(await runPlainly(plain)), mismatch: describeMismatch(found, gathered, catalog) };
}

export async function calculate(
  sandbox: Sandbox,
  program: Program,
  data: Data,
  options: CalculateOptions = {},
): Promise<Calculated | { refusal: Refusal }> {
  let gathered: Gathered | undefined;
  try {
    const limited = { ...options, limitMilliseconds: sandbox.runMilliseconds };
    gathered = gather(program.references, data, limited, () => options.onProgress?.(0, 1));
    const slow = options.onSlow && slowWalkNotice(program, gathered);
    if (slow) options.onSlow?.(slow);
    const { outcomes, mismatch, program: ran } = await runRows(sandbox, program, data.catalog, gathered, options);
    await explainFailures(sandbox, ran, scriptOf(ran, data.catalog), gathered.columns, outcomes, options.signal);
    const overridden = applyOverrides(
      gathered,
      outcomes,
      options.overrides ?? EMPTY_COLUMN,
      data.catalog.companies.idCount,
    );
    return { gathered, outcomes, overridden, mismatch };
  } catch (thrown) {
    return { refusal: refusalFor(thrown, program, data.catalog, gathered) };
  }
}

/** How many rows have each code, offset by one, so that the numbers come first. */
export function rowsByCode({ codes, dictionary }: Outcomes): Int32Array {
  const rows = new Int32Array(dictionary.items.length + 1);
  for (let row = 0; row < codes.length; row++) rows[codes[row] + 1]++;
  return rows;
}

export function countOutcomes(outcomes: Outcomes, byCode = rowsByCode(outcomes)): Counts {
  const { dictionary } = outcomes;
  const counts: Counts = { known: byCode[0], unknown: 0, empty: 0, failed: 0 };
  dictionary.items.forEach(({ kind }, code) => {
    counts[kind] += byCode[code + 1];
  });
  return counts;
}

export function answerAt(outcomes: Outcomes, row: number): Value | undefined {
  return outcomes.codes[row] === NUMBER ? outcomes.numbers[row] : answerOf(outcomes.at(row));
}

export function answersOf({ gathered: { companies, years }, outcomes, overridden }: Calculated): Column {
  const builder = new ColumnBuilder(companies.length);
  for (let row = 0; row < companies.length; row++) {
    const value = answerAt(outcomes, row);
    if (value !== undefined) builder.add(companies[row], years[row], value);
  }
  if (overridden) builder.append(loneOverrides(overridden));
  return builder.finish();
}

export function failuresOf({ gathered: { companies, years }, outcomes }: Calculated): Failure[] {
  const failures: Failure[] = [];
  for (let row = 0; row < companies.length; row++) {
    const outcome = outcomes.dictionary.items[outcomes.codes[row]];
    if (outcome?.kind === "failed")
      failures.push({ company: companies[row], year: years[row], line: outcome.line ?? 1, message: outcome.message });
  }
  return failures;
}

/** The value type that describes a formula's answers. Mixed ones are Free Text, which promises nothing. */
export function valueTypeOf(has: { numbers: boolean; texts: boolean; lists: boolean }): ValueType {
  if (!has.texts && !has.lists) return "Number";
  if (has.numbers || (has.texts && has.lists)) return "Free Text";
  return has.lists ? "Multi-Category" : "Category";
}

export function valueTypeOfOutcomes({ codes, dictionary }: Outcomes): ValueType {
  const values = dictionary.items.flatMap((outcome) => (outcome.kind === "known" ? [outcome.value] : []));
  return valueTypeOf({
    numbers: codes.includes(NUMBER),
    texts: values.some((value) => typeof value === "string"),
    lists: values.some(Array.isArray),
  });
}
