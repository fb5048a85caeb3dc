import { counted } from "../answers/wording";
import { findingsIn } from "../library/findings";
import { nodeSandbox } from "../sandbox/node-sandbox";
import { print, printable, printableJson, tell } from "./output";
import { openWorkspace, type WorkspaceFlags } from "./workspace";

export async function check(path: string, flags: WorkspaceFlags & { format: "text" | "json" }): Promise<number> {
  const sandbox = nodeSandbox();
  try {
    const workspace = await openWorkspace(path, flags);
    const diagnostics = await findingsIn(sandbox, workspace, tell);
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
