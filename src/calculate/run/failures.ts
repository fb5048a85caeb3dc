// Gives each failed row its line and its cause. "NaN" says little; "m2 is 0" says what to do. The failed rows are
// run once more with probes, to find the expression where a good value first turned bad.
import { positionsWhere } from "../../answers/growing";
import { shortened } from "../../answers/wording";
import { type Probe, withValueProbes } from "../../formula/compile/probes";
import { authorLine, type Program } from "../../formula/compile/program";
import { contains } from "../../formula/compile/tree";
import { FormulaError, lineAt, type Span } from "../../formula/syntax/diagnostic";
import { SandboxRefusal } from "../../sandbox/limits";
import type { Outcome, Script } from "../../sandbox/protocol";
import { Outcomes, type Sandbox } from "../../sandbox/sandbox";
import type { ArgumentColumn } from "../../sandbox/slices";

type Failed = Extract<Outcome, { kind: "failed" }>;

const LONGEST_EXCERPT = 80;

/** The probe that went bad, and what its operands held: "0", "number", "list", "empty", or quoted text. */
type Cause = [probe: number, operands: [probe: number, held: string][]];

/** Runs `script` as a function of its own inside a report, so that its `return` does not end the report. */
export function reportScript(script: Script, setUp: string, probedBody: string, report: string): Script {
  return {
    ...script,
    isReport: true,
    shortcut: undefined,
    body: `${setUp}\ntry { (function () {\n${probedBody}\n})(); } catch {}\nreturn ${report};`,
  };
}

/** A probe is help, so a formula that can't be probed in time goes without. */
export function withoutHelp(thrown: unknown): undefined {
  if (thrown instanceof SandboxRefusal || thrown instanceof FormulaError) return undefined;
  throw thrown;
}

function causeScript(script: Script, program: Program): { script: Script; probes: Probe[] } {
  const { body, probes } = withValueProbes(program, "many");
  const operands = probes.map((): number[] => []);
  probes.forEach(({ parent }, id) => void operands[parent]?.push(id));
  // A bad value keeps its cause as it is passed on: through an operand, or through a variable by its value.
  const setUp = `var [$_see, $_cause] = (() => {
    var operands = ${JSON.stringify(operands)}, calls = [${probes.map(({ isCall }) => Number(isCall && Boolean(program.sharing)))}];
    var seen = [], causes = [], byValue = new Map(), cause = null;
    var isBad = (v) => typeof v === "number" ? !Number.isFinite(v) : v instanceof Error || (typeof v === "string" && v.includes("\\uFFFF"));
    var holdsBad = (list) => list.some(isBad);
    var bad = (v) => Array.isArray(v) ? ${program.sharing ? `${program.sharing.name}.fact(v, "holdsBad", holdsBad)` : "holdsBad(v)"} : isBad(v);
    var held = (v) => v === 0 ? "0" : v == null ? "empty" : Array.isArray(v) ? (v.length ? "list" : "empty list") : typeof v === "string" ? JSON.stringify(v.slice(0, 40)) : v < 0 ? "negative" : typeof v;
    return [(id, v) => {
      seen[id] = v;
      if (!bad(v)) return v;
      var from = operands[id].find((at) => Object.is(seen[at], v)) ?? operands[id].find((at) => bad(seen[at]));
      if (from !== undefined) cause = causes[from];
      else cause = operands[id].length || calls[id] ? [id, operands[id].map((at) => [at, held(seen[at])])] : byValue.get(v) ?? cause;
      byValue.set(v, (causes[id] = cause));
      return v;
    }, () => cause ?? null];
  })();`.replaceAll("$_", `${program.prefix}_`);
  return { probes, script: reportScript(script, setUp, body, `JSON.stringify(${program.prefix}_cause())`) };
}

/** The author's own text there. A reference's parameter is shorter than the reference, so it stands for all of it. */
export function excerpt({ text, references }: Program, span: Span): string {
  const { from, to } = references.find((reference) => contains(reference, span)) ?? span;
  // Cutting a long one short must not lose which metrics it reads.
  const written = text.slice(from, to).replace(/\s+/g, " ");
  return shortened(
    written.length > LONGEST_EXCERPT ? written.replace(/\{\{[^+{}]*\+/g, "{{") : written,
    LONGEST_EXCERPT,
  );
}

function wordCause([id, operands]: Cause, probes: Probe[], program: Program, message: string): string {
  const name = (at: number): string => excerpt(program, probes[at]);
  const { operator, isCall } = probes[id];
  const divisor = operands.at(-1);
  // Nobody needs to be told what a text or a number that they wrote is.
  const varying = operands.filter(
    ([at]) => !/^(?:-?[\d.]+|"[^"]*"|'[^']*'|null|\[\s*\])$/.test(program.text.slice(probes[at].from, probes[at].to)),
  );
  if (operator && ["/", "%", "//", "%%"].includes(operator) && divisor?.[1] === "0")
    return varying.includes(divisor) ? `${name(divisor[0])} is 0` : `${name(id)} divides by 0`;
  const ranking = isCall && message.includes("#N/A") && operands.length !== 1 && /^(PERCENT)?RANK/.exec(name(id));
  if (ranking) return `In ${name(id)}, the number is ${ranking[1] ? "outside the list's range" : "not in the list"}`;
  const odd = varying.find(
    ([, held]) => held.startsWith('"') || held.startsWith("empty") || (held === "list" && !isCall),
  );
  const isAboutSize = !/#VALUE|#N\/A/.test(message);
  const blamed = odd ?? varying.find(([, held]) => isAboutSize && (held === "negative" || held === "0"));
  if (!blamed) return `${name(id)} has no value`;
  const held = { list: "a list", "empty list": "an empty list" }[blamed[1]] ?? blamed[1];
  return `${name(blamed[0])} is ${held}${odd && !isCall ? "" : ` in ${name(id)}`}`;
}

/** The engine's commonest messages, for people who don't program. */
const PLAIN_WORDS: [RegExp, string][] = [
  [/^not a function$/, "Something that is not a function is called like one"],
  [/^cannot convert to object$/, "An empty value (null or undefined) is used as a list"],
  [/^cannot read property '(.*)' of (null|undefined)$/, "An empty value ($2) has no $1"],
];

/** `at` counts the line of `try` too. */
function placed(message: string, at: Failed["at"], program: Program): Failed {
  const lines = program.body.split("\n");
  const offset = at && lines.slice(0, at[0] - 2).reduce((sum, line) => sum + line.length + 1, 0) + at[1] - 1;
  const line = (offset !== undefined && authorLine(program.text, program, offset)) || program.lastLine;
  return {
    kind: "failed",
    message: PLAIN_WORDS.reduce((said, [pattern, words]) => said.replace(pattern, words), message),
    line,
  };
}

/** The words that a cause is followed by in a failure's message. */
const CONSEQUENCE = ", so the result is ";

export function causeOf(message: string): string {
  return message.split(CONSEQUENCE)[0];
}

/**
 * QuickJS forgets the place of a call that is returned at once. Inside `try` it does not, so one row of each error
 * that was thrown is run again there.
 */
async function thrownAgain(
  sandbox: Sandbox,
  script: Script,
  columns: ArgumentColumn[],
  outcomes: Outcomes,
  failed: Int32Array,
  signal?: AbortSignal,
): Promise<Map<number, Outcome>> {
  const rowByCode = new Map<number, number>();
  for (const row of failed) if ((outcomes.at(row) as Failed).at) rowByCode.set(outcomes.codes[row], row);
  const again = new Outcomes(rowByCode.size ? outcomes.codes.length : 0);
  const guarded = { ...script, body: `try {\n${script.body}\n} finally {}` };
  await sandbox.run(guarded, columns, Int32Array.from(rowByCode.values()).sort(), again, { signal }).catch(withoutHelp);
  return new Map([...rowByCode].map(([code, row]) => [code, again.at(row)]));
}

export async function explainFailures(
  sandbox: Sandbox,
  program: Program,
  script: Script,
  columns: ArgumentColumn[],
  outcomes: Outcomes,
  signal?: AbortSignal,
): Promise<void> {
  const { codes, dictionary } = outcomes;
  const unplaced = dictionary.items.map((outcome) => outcome.kind === "failed" && outcome.line === undefined);
  if (!unplaced.includes(true)) return;
  const fromBadValue = dictionary.items.map(
    (outcome) =>
      outcome.kind === "failed" && /^The result is .*(?:NaN|Infinity|spreadsheet error)/.test(outcome.message),
  );
  const failed = positionsWhere(codes.length, (row) => unplaced[codes[row]] === true);
  const toProbe = failed.filter((row) => fromBadValue[codes[row]]);
  const reports = new Outcomes(toProbe.length ? codes.length : 0);
  let probes: Probe[] = [];
  try {
    if (toProbe.length) {
      const probing = causeScript(script, program);
      probes = probing.probes;
      await sandbox.run(probing.script, columns, toProbe, reports, { signal });
    }
  } catch (thrown) {
    withoutHelp(thrown);
  }

  const thrown = await thrownAgain(sandbox, script, columns, outcomes, failed, signal);
  const explained = new Map<string, number>();
  for (const row of failed) {
    const key = `${codes[row]} ${reports.codes[row]}`;
    let code = explained.get(key);
    if (code === undefined) {
      const again = thrown.get(codes[row]);
      const failure = placed(
        (outcomes.at(row) as Failed).message,
        again?.kind === "failed" ? again.at : undefined,
        program,
      );
      const report = toProbe.length ? reports.at(row) : undefined;
      const cause: Cause | null = report?.kind === "known" ? JSON.parse(String(report.value)) : null;
      if (cause) {
        failure.message =
          wordCause(cause, probes, program, failure.message) + failure.message.replace("The result is ", CONSEQUENCE);
        failure.line = lineAt(program.text, probes[cause[0]].from);
      }
      code = dictionary.code(failure);
      explained.set(key, code);
    }
    codes[row] = code;
  }
}

export interface FailureGroup {
  cause: string;
  line: number;
  rows: number;
}

/** The commonest cause comes first. `rowsByCode` is offset by one. */
export function failureGroups({ dictionary }: Outcomes, rowsByCode: Int32Array): FailureGroup[] {
  const groups = new Map<string, FailureGroup>();
  dictionary.items.forEach((outcome, code) => {
    if (outcome.kind !== "failed" || !rowsByCode[code + 1]) return;
    const cause = causeOf(outcome.message);
    groups.set(cause, { cause, line: outcome.line ?? 1, rows: rowsByCode[code + 1] + (groups.get(cause)?.rows ?? 0) });
  });
  return [...groups.values()].sort((a, b) => b.rows - a.rows);
}
