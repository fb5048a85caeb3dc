import { lineAt } from "../syntax/diagnostic";
import type { Reference } from "../syntax/references";
import type { Masked } from "../syntax/source";
import type { Compiled } from "./coffeescript";
import type { Sharing } from "./sharing";
import type { Walk } from "./walks";

export interface Program extends Masked, Compiled {
  text: string;
  /** Absent where each row gets its own copy of a shared list. */
  sharing?: Sharing;
  /** The first place where every row goes through a shared list, and which references may be behind it. */
  walk?: Walk;
  /** Gives the result of most rows sooner than the body would. */
  shortcut?: string;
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
