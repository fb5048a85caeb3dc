import { lineAt } from "../syntax/diagnostic";
import type { Reference } from "../syntax/references";
import type { Masked } from "../syntax/source";
import type { Compiled } from "./coffeescript";

export interface Program extends Masked, Compiled {
  text: string;
  references: Reference[];
  /** The line of the last statement, which usually gives the result. */
  lastLine: number;
  usesRegions: boolean;
}

/** The author's line behind an offset in the compiled body. */
export function authorLine(text: string, { origins }: Compiled, offset: number): number | undefined {
  const origin = origins.findLast(([start]) => start <= offset);
  return origin && lineAt(text, origin[1]);
}
