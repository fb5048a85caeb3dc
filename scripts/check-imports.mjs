// Holds every import in src to the table in import-order.mjs.
import { readFileSync } from "node:fs";
import { importFaults } from "./import-faults.mjs";
import { IMPORT_ORDER } from "./import-order.mjs";
import { pathsIn } from "./source-files.mjs";

const paths = pathsIn("src").filter((path) => /\.(?:tsx?|css)$/.test(path));
const faults = importFaults(IMPORT_ORDER, new Map(paths.map((path) => [path, readFileSync(path, "utf8")])));

if (faults.length) {
  console.error(`${faults.join("\n")}\nThe direction of imports is stated in scripts/import-order.mjs.`);
  process.exitCode = 1;
} else console.log(`Imports run one way in all ${paths.length} files.`);
