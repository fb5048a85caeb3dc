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
import { applyPatches, type Diagnostic, type Fix, lineAt, type Patch } from "../formula/syntax/diagnostic";
import { originalPosition } from "../formula/syntax/source";
import { nodeSandbox } from "../sandbox/node-sandbox";
import type { Sandbox } from "../sandbox/sandbox";
import { print, printable, printableJson } from "./output";
import {
  type CheckedResult,
  calculateWorkspace,
  openWorkspace,
  type Workspace,
  type WorkspaceFlags,
} from "./workspace";

interface Finding {
  line: number;
  severity: Diagnostic["severity"];
  message: string;
  /** The whole text after the likeliest fix. */
  fixed?: string;
  /** Where the text can be read in several ways, the fix for each. */
  fixes?: { label: string; fixed: string }[];
}

type Found = Pick<Finding, "line" | "severity" | "message"> & { fixes?: Fix[] };

const MOST_FAILURE_GROUPS = 10;

function findingOf({ line, severity, message, fixes = [] }: Found, original: string): Finding {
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
): Promise<Finding[]> {
  const findings = analysis.diagnostics.map((diagnostic) =>
    findingOf({ ...diagnostic, line: lineAt(analysis.scanned.text, diagnostic.from) }, formula.text),
  );
  const { program } = analysis;
  if (!program) return findings;
  if (refusals.length) return [...findings, ...refusals.map((refusal): Finding => ({ ...refusal, severity: "error" }))];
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

export async function check(path: string, flags: WorkspaceFlags & { format: "text" | "json" }): Promise<number> {
  const sandbox = nodeSandbox();
  try {
    const workspace = await openWorkspace(path, flags);
    const diagnostics: (Finding & { metric: string })[] = [];
    for await (const result of calculateWorkspace(sandbox, workspace)) {
      for (const finding of await findingsOf(result, sandbox, workspace))
        diagnostics.push({ metric: result.name, ...finding });
    }
    const errors = diagnostics.filter(({ severity }) => severity === "error").length;
    const lines = diagnostics.map(
      ({ metric, line, severity, message }) => `${metric}, line ${line}: ${severity}: ${message}\n`,
    );
    const summary = `${counted(workspace.asked.size, "formula")} checked: ${counted(errors, "error")}, ${counted(diagnostics.length - errors, "warning")}.\n`;
    await print(
      flags.format === "json" ? `${printableJson({ diagnostics }, 2)}\n` : printable(lines.join("") + summary),
    );
    return errors ? 1 : 0;
  } finally {
    sandbox.close();
  }
}
