// node scripts/other-browsers/run.mjs [firefox] [webkit], after `node scripts/set-up.mjs --other-browsers`.
// The story is TypeScript, so it is bundled first.
import { build } from "esbuild";

await build({
  entryPoints: ["scripts/other-browsers/main.ts"],
  outdir: ".cache/other-browsers",
  bundle: true,
  packages: "external",
  platform: "node",
  format: "esm",
});
await import("../../.cache/other-browsers/main.js");
