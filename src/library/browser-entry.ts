// What `import … from "formula-lab"` gives in a browser's bundle. public.d.ts describes it.
import { embeddedSandbox } from "../sandbox/embedded-sandbox";
import { engineOn } from "./engine";

export { SandboxStartError } from "../sandbox/limits";
export { ArgumentError, DataError } from "./errors";
export { readData } from "./read-data";
export const { calculate, check } = engineOn(embeddedSandbox());
