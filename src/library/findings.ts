// What `check` finds: the editor's diagnostics, failing rows, broken rules and failing tests.
import type { Catalog } from "../answers/catalog";
import { counted } from "../answers/wording";
import { countBranches } from "../calculate/explain/branches";
import { runTests } from "../calculate/explain/formula-tests";
import { noticesOf } from "../calculate/explain/notices";
import { scopeOf } from "../calculate/gather/gather";
import { type Calculated, refusalFor, rowsByCode, scriptOf } from "../calculate/run/calculate";
import { failureGroups } from "../calculate/run/failures";
import { describeBreaches } from "../files/rules/check-rules";
import type { Program } from "../formula/compile/program";
import { applyPatches, type Fix, lineAt, type Patch } from "../formula/syntax/diagnostic";
import { originalPosition } from "../formula/syntax/source";
import type { Sandbox } from "../sandbox/sandbox";
import { type CheckedResult, calculateWorkspace, type Tell } from "./calculate-workspace";
import type { Finding } from "./public";
import type { Workspace } from "./workspace";

type FormulaFinding = Omit<Finding, "metric">;
type Found = Pick<Finding, "line" | "severity" | "message"> & { fixes?: Fix[] };

const MOST_FAILURE_GROUPS = 10;

function findingOf({ line, severity, message, fixes = [] }: Found, original: string): FormulaFinding {
  const lineBreak = original.includes("\r\n") ? "\r\n" : "\n";
  const inOriginal = (patch: Patch): Patch => ({
    from: originalPosition(original, patch.from),
    to: originalPosition(original, patch.to),
    insert: patch.insert.replaceAll("\n", lineBreak),
  });
  const all = fixes.map(({ label, patches }) => ({ label, fixed: applyPatches(original, patches.map(inOriginal)) }));
  return {
    line,
    severity,
    message,
    fixed: all[0]?.fixed,
    fixes: all.length > 1 ? all : undefined,
  };
}

/** Failing rows by their cause, and what the results give away. */
async function fromResults(
  sandbox: Sandbox,
  program: Program,
  calculated: Calculated,
  catalog: Catalog,
): Promise<Found[]> {
  const { outcomes } = calculated;
  const groups = failureGroups(outcomes, rowsByCode(outcomes));
  const fail = (rows: number): string => `${counted(rows, "row")} ${rows === 1 ? "fails" : "fail"}`;
  const failures = groups
    .slice(0, MOST_FAILURE_GROUPS)
    .map(({ cause, line, rows }) => ({ line, message: `${fail(rows)}: ${cause}.` }));
  const others = groups.slice(MOST_FAILURE_GROUPS).reduce((sum, { rows }) => sum + rows, 0);
  if (others) failures.push({ line: program.lastLine, message: `${fail(others)} for other causes, which run lists.` });
  const report = await countBranches(sandbox, program, scriptOf(program, catalog), calculated);
  const notices = [...failures, ...noticesOf(program, calculated, report?.branches)];
  return notices.map((notice) => ({ ...notice, severity: "warning" }));
}

async function findingsOf(
  { name, analysis, formula, refusals, breaches, calculated }: CheckedResult,
  sandbox: Sandbox,
  { catalog }: Workspace,
): Promise<FormulaFinding[]> {
  const findings = analysis.diagnostics.map((diagnostic) =>
    findingOf({ ...diagnostic, line: lineAt(analysis.scanned.text, diagnostic.from) }, formula.text),
  );
  const { program } = analysis;
  if (!program) return findings;
  if (refusals.length)
    return [...findings, ...refusals.map((refusal): FormulaFinding => ({ ...refusal, severity: "error" }))];
  for (const found of calculated ? await fromResults(sandbox, program, calculated, catalog) : [])
    findings.push(findingOf(found, formula.text));
  const line = program.lastLine;
  for (const group of breaches)
    findings.push({
      line,
      severity: group.severity === "block" ? "error" : "warning",
      message: describeBreaches(group),
    });
  try {
    const { fixed } = scopeOf(catalog, catalog.metrics.get(name)?.applicability);
    for (const test of await runTests(sandbox, program, scriptOf(program, catalog), formula.tests ?? [], fixed)) {
      if (!test.passed)
        findings.push({ line, severity: "error", message: `The test "${test.name}" fails. ${test.message}` });
    }
  } catch (thrown) {
    findings.push({ ...refusalFor(thrown, program, catalog), severity: "error" });
  }
  return findings;
}

export async function findingsIn(sandbox: Sandbox, workspace: Workspace, tell?: Tell): Promise<Finding[]> {
  const findings: Finding[] = [];
  for await (const result of calculateWorkspace(sandbox, workspace, tell)) {
    for (const finding of await findingsOf(result, sandbox, workspace))
      findings.push({ metric: result.name, ...finding });
  }
  return findings;
}
