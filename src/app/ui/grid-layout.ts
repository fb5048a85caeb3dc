// How a grid's width is shared among its columns.
import type { CSSProperties } from "react";
import { columnWidth, type SizedColumn } from "./column-widths";
import type { LeastWidths } from "./use-number-room";

/** With `characters` on every column, they are sized by their content. */
export interface GridColumn extends SizedColumn {
  id: string;
  className?: string;
  /** It stays in view at that side while the others scroll. */
  pinned?: "left" | "right";
  /** It takes none of the room that is left over. */
  isFixed?: boolean;
  /** Of the table's width, the most that it takes. */
  share?: number;
}

/** Of the table's width, the most that one pinned column takes. */
const PINNED_SHARE = 0.28;
/** However narrow the table, no column is squeezed below this. */
const LEAST_CAPPED_PIXELS = 90;

type CellStyle = CSSProperties & { width?: number };

/** 0 for a column that the style sheet sizes. */
export function guessedWidth(column: GridColumn, room: number): number {
  const share = column.share ?? (column.pinned && PINNED_SHARE);
  return column.characters === undefined
    ? 0
    : columnWidth(column, share && Math.max(LEAST_CAPPED_PIXELS, room * share));
}

export function leastTableWidth(guessed: number[], styles: CellStyle[]): number {
  const given = styles.reduce((sum, style) => sum + (style.width ?? 0), 0);
  if (guessed.some(Boolean)) return given;
  const unsized = styles.filter(({ width }) => width === undefined).length;
  return given + unsized * 110 - 90;
}

/** The widest pinned column of text gives way, so that the widest number can be seen whole beside the pinned ones. */
function neededWidths(columns: GridColumn[], guessed: number[], forNumbers: LeastWidths, room: number): number[] {
  const widths = guessed.map((width, at) => Math.max(width, forNumbers[at] ?? 0));
  const pinned = [...columns.keys()].filter((at) => columns[at].pinned);
  const [yielding] = pinned.filter((at) => !forNumbers[at]).sort((a, b) => widths[b] - widths[a]);
  const widestNumber = Math.max(0, ...columns.map(({ pinned }, at) => (pinned ? 0 : (forNumbers[at] ?? 0))));
  const lacking = pinned.reduce((sum, at) => sum + widths[at], 0) + widestNumber - room;
  if (lacking > 0 && widths[yielding] > LEAST_CAPPED_PIXELS)
    widths[yielding] = Math.max(LEAST_CAPPED_PIXELS, widths[yielding] - lacking);
  return widths;
}

export function cellStyles(
  columns: GridColumn[],
  guessed: number[],
  forNumbers: LeastWidths,
  room: number,
): CellStyle[] {
  const needed = neededWidths(columns, guessed, forNumbers, room);
  const total = (isFixed: boolean): number =>
    needed.reduce((sum, width, at) => sum + (Boolean(columns[at].isFixed) === isFixed ? width : 0), 0);
  const stretch = total(true) ? Math.max(1, (room - total(true)) / total(false)) : 1;
  let left = 0;
  return columns.map((column, at) => {
    if (!needed[at]) return {};
    const width = Math.floor(needed[at] * (column.isFixed ? 1 : stretch));
    if (column.pinned !== "left") return { width };
    left += width;
    return { width, position: "sticky", left: left - width };
  });
}
