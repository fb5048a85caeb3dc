import { createRequire } from "node:module";

const require = createRequire(import.meta.url);

export const VERSION: string = require("#package").version;

/** The path of a built file, by its name under `imports` in package.json. */
export function builtFile(name: "#app" | "#web" | "#writer-worker"): string {
  return require.resolve(name);
}
