import { counted } from "../answers/wording";
import { refusalFor, scriptOf } from "../calculate/calculate";
import { runTests } from "../calculate/formula-tests";
import { scopeOf } from "../calculate/gather";
import { describeBreaches } from "../files/rules/check-rules";
import { applyPatches, type Diagnostic, lineAt } from "../formula/syntax/diagnostic";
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
  /** The whole text after the fix. */
  fixed?: string;
}

function findingOf({ from, severity, message, fix }: Diagnostic, original: string, plain: string): Finding {
  const lineBreak = original.includes("\r\n") ? "\r\n" : "\n";
  const patches = fix?.patches.map((patch) => ({
    from: originalPosition(original, patch.from),
    to: originalPosition(original, patch.to),
    insert: patch.insert.replaceAll("\n", lineBreak),
  }));
  return { line: lineAt(plain, from), severity, message, fixed: patches && applyPatches(original, patches) };
}

async function findingsOf(
  { name, analysis, formula, refusals, breaches }: CheckedResult,
  sandbox: Sandbox,
  { catalog }: Workspace,
): Promise<Finding[]> {
  const findings = analysis.diagnostics.map((diagnostic) => findingOf(diagnostic, formula.text, analysis.scanned.text));
  const { program } = analysis;
  if (!program) return findings;
  if (refusals.length) return [...findings, ...refusals.map((refusal): Finding => ({ ...refusal, severity: "error" }))];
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
