// Makes the environment of a machine with another Node, which npm's `node` package supplies.
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, realpathSync, symlinkSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { onPath } from "./on-path.mjs";

/** Without `hasCompiler`, the PATH holds only node, npm, a shell and what git needs, and no prebuilt addon may be downloaded. */
export function environmentWithNode(folder, version, { hasCompiler }) {
  const bin = join(folder, "bin");
  mkdirSync(bin, { recursive: true });
  writeFileSync(join(folder, "package.json"), JSON.stringify({ private: true, allowScripts: { node: true } }));
  execFileSync("npm", ["install", "--no-audit", "--no-fund", `node@${version}`], { cwd: folder, stdio: "pipe" });
  symlinkSync(join(folder, "node_modules/node/bin/node"), join(bin, "node"));
  for (const name of ["npm", "sh", "git", "basename", "sed", "uname"])
    symlinkSync(realpathSync(onPath(name)), join(bin, name));
  if (!hasCompiler) return { ...process.env, PATH: bin, npm_config_build_from_source: "true" };

  // The package for this platform has Node's headers, which the compiler would otherwise download.
  const inner = join(folder, "node_modules/node/node_modules");
  const headers = readdirSync(inner).find((name) => existsSync(join(inner, name, "include/node")));
  return { ...process.env, PATH: bin + delimiter + process.env.PATH, npm_config_nodedir: join(inner, headers) };
}
