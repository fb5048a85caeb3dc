// Widths for columns by what they hold, from counts of characters: measuring would cost a layout on every key.
import { shortenedInside } from "../../answers/wording";

export interface SizedColumn {
  label: string;
  note?: string;
  /** The length of its longest cell. */
  characters?: number;
}

const CHARACTER_PIXELS = 7.6;
const HEADER_CHARACTER_PIXELS = 7;
export const PADDING_PIXELS = 26;
const MOST_PIXELS = 300;
const LONGEST_HEADER = 70;
/** A header up to this long stays on one line. */
const SHORT_HEADER = 22;

export const headerText = (label: string): string => shortenedInside(label, LONGEST_HEADER);

const headerLength = ({ label, note = "" }: SizedColumn): number =>
  `${headerText(label)} ${note.slice(0, 12)}`.trim().length;

export function needsTwoLines(columns: SizedColumn[]): boolean {
  return columns.some((column) => column.characters !== undefined && headerLength(column) > SHORT_HEADER);
}

/** `most` is the room that it may take. */
export function columnWidth(column: SizedColumn, most = MOST_PIXELS): number {
  const length = headerLength(column);
  const header = (length > SHORT_HEADER ? length / 2 + 5 : length + 1) * HEADER_CHARACTER_PIXELS;
  return Math.ceil(
    Math.min(most, MOST_PIXELS, Math.max(header, (column.characters ?? 0) * CHARACTER_PIXELS) + PADDING_PIXELS),
  );
}
