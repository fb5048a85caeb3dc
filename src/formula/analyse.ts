// Text to program: the first stage of every calculation. Nothing here runs the formula.
import type { Catalog } from "../answers/catalog";
import { checkFormula } from "./checks";
import { needsCompany } from "./checks/needs-company";
import { explainSyntaxError } from "./checks/syntax-errors";
import { type Compiled, compile, parseTree } from "./compile/coffeescript";
import { joinedComments } from "./compile/compiler-speed";
import type { Parsed, Scanned } from "./compile/parsed";
import type { Program } from "./compile/program";
import { ratingShortcut } from "./compile/rating-shortcut";
import { findScopes } from "./compile/scope";
import { planSharing, withSharing } from "./compile/sharing";
import { statementsOf } from "./compile/tree";
import { findWalk, walkOfCopies } from "./compile/walks";
import { isSharedList } from "./syntax/company-option";
import { type Diagnostic, FormulaError, lineAt } from "./syntax/diagnostic";
import { isTooLong, limitProblem, TOO_LONG } from "./syntax/limits";
import type { ShortNames } from "./syntax/name-lookup";
import { readReferences } from "./syntax/references";
import { type Masked, maskReferences, plainText } from "./syntax/source";
import { tokenize } from "./syntax/tokens";

/** Positions are in `plainText(text)`. */
export interface Analysis {
  scanned: Scanned;
  /** Absent when the text has a syntax error. */
  parsed?: Parsed;
  /** Absent when any diagnostic is an error. */
  program?: Program;
  diagnostics: Diagnostic[];
}

export function analyse(original: string, catalog: Catalog, shortNames: ShortNames = {}): Analysis {
  const text = plainText(original);
  const all = isTooLong(original) ? undefined : tokenize(text);
  const problem = all && limitProblem(all);
  if (!all || problem) return { scanned: { text, tokens: [], references: [] }, diagnostics: [problem ?? TOO_LONG] };

  const written = all.filter(({ kind }) => kind === "reference");
  const { references, errors } = readReferences(written, catalog, shortNames);
  const scanned: Scanned = { text, tokens: all.filter(({ kind }) => kind !== "comment"), references };
  const masked = maskReferences(joinedComments(text, all), written);
  let parsed: Parsed;
  let compiled: ReturnType<typeof compileSharing>;
  try {
    const nodes = parseTree(masked.code);
    const inputs = new Map(
      masked.parameters.map((name, at) => [name, references.find(({ from }) => from === written[at].from)]),
    );
    parsed = { ...scanned, nodes, scopes: findScopes(nodes), inputs };
    compiled = errors.length ? compile(masked.code) : compileSharing(masked, parsed);
  } catch (thrown) {
    if (!(thrown instanceof FormulaError)) throw thrown;
    const syntax = written.some(({ unclosed }) => unclosed)
      ? []
      : explainSyntaxError(thrown.diagnostic, scanned, checkFormula(scanned));
    return { scanned, diagnostics: inOrder([...errors, ...syntax]) };
  }

  const diagnostics = inOrder([
    ...errors,
    ...(errors.length ? [] : needsCompany(scanned)),
    ...checkFormula(scanned, parsed),
  ]);
  if (diagnostics.some(({ severity }) => severity === "error")) return { scanned, parsed, diagnostics };
  const lastLine = lineAt(text, statementsOf(parsed.nodes[0]).at(-1)?.from ?? 0);
  const usesRegions = /country|iloRegion/.test(compiled.body);
  const shortcut = ratingShortcut(text, masked);
  return {
    scanned,
    parsed,
    diagnostics,
    program: { ...masked, ...compiled, shortcut, text, references, lastLine, usesRegions },
  };
}

function compileSharing({ code, prefix }: Masked, parsed: Parsed): Compiled & Pick<Program, "sharing" | "walk"> {
  if (!parsed.references.some(({ company }) => isSharedList(company))) return compile(code);
  let doubted = parsed.nodes[0];
  try {
    const plan = planSharing(parsed, prefix);
    if ("sharing" in plan) {
      const { sharing } = plan;
      return { ...compile(code, withSharing(sharing)), sharing, walk: findWalk(parsed, plan) };
    }
    doubted = plan.doubted;
  } catch (thrown) {
    // Copies are always right, and a fault of the text's own is thrown again below.
    if (!(thrown instanceof FormulaError || thrown instanceof RangeError)) throw thrown;
  }
  return { ...compile(code), walk: walkOfCopies(parsed, doubted) };
}

function inOrder(diagnostics: Diagnostic[]): Diagnostic[] {
  return diagnostics.sort((a, b) => a.from - b.from);
}
