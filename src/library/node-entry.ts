// What `import … from "formula-lab"` gives in Node. public.d.ts describes it.
import { nodeSandbox } from "../sandbox/node-sandbox";
import { engineOn } from "./engine";

export { SandboxStartError } from "../sandbox/limits";
export { ArgumentError, DataError } from "./errors";
export { readData } from "./read-data";
export const { calculate, check } = engineOn(nodeSandbox());
