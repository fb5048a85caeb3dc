// Uses the library as a program would.
import { execFile } from "node:child_process";
import { mkdirSync, symlinkSync } from "node:fs";
import { promisify } from "node:util";
import { Scratch } from "./command";

/** Files for `readData`, from their contents by name. An object is written as JSON. */
export const dataFiles = (contents: Record<string, string | object>) =>
  Object.entries(contents).map(([name, content]) => ({
    name,
    content: typeof content === "string" ? content : JSON.stringify(content),
  }));

/** What a script prints, in a project that has the built package. It fails unless the script ends by itself. */
export async function printedByScript(script: string, files: Record<string, string> = {}) {
  const project = new Scratch();
  try {
    mkdirSync(project.path("node_modules"));
    symlinkSync(process.cwd(), project.path("node_modules/formula-lab"), "junction");
    for (const [name, text] of Object.entries(files)) project.write(name, text);
    const args = [project.write("script.mjs", script)];
    return (await promisify(execFile)(process.execPath, args, { cwd: project.folder, timeout: 100_000 })).stdout;
  } finally {
    await project.remove();
  }
}
