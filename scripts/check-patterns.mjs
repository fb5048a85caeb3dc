// Fails on a regular expression in src that a long text could make slow.
import { readFileSync } from "node:fs";
import { slowPatterns } from "./slow-patterns.mjs";
import { isForTests, pathsIn } from "./source-files.mjs";

const ADVICE = `Rewrite each so that a text can match in only one way, and a run is entered only at its start: /(?<!\\s)\\s*;/.
If its text is always short, or it is safe for another reason, say why on the line above it: // slow-pattern: REASON`;

const paths = pathsIn("src").filter((path) => /\.tsx?$/.test(path) && !isForTests(path));
const faults = paths.flatMap((path) => slowPatterns(path, readFileSync(path, "utf8")));

if (faults.length) {
  console.error(`${faults.join("\n")}\n${ADVICE}`);
  process.exitCode = 1;
} else console.log(`No slow regular expression was found in ${paths.length} files.`);
