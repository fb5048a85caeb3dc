// The name of a file that a person downloads. Nothing reads it back, so unlike a formula's it only has to read well.
import { startOfText } from "../../answers/characters";

const LONGEST_TITLE = 120;
/** File systems allow 255 for the whole name. */
const MOST_TITLE_BYTES = 200;

const SEPARATORS = /[/\\|]/g;
const OTHER_FORBIDDEN = /[:*?"<>\p{Cc}\p{Cs}]/gu;

function withinLimits(title: string): string {
  const encoder = new TextEncoder();
  const { read: fitting } = encoder.encodeInto(title, new Uint8Array(MOST_TITLE_BYTES));
  const start = startOfText(title, Math.min(fitting, LONGEST_TITLE));
  return start === title ? title : `${start}…`;
}

/** "CO2/revenue" with the ending ", 2020.csv" gives "CO2-revenue, 2020.csv". */
export function downloadName(title: string, ending: string): string {
  const allowed = title.replace(SEPARATORS, "-").replace(OTHER_FORBIDDEN, " ");
  // A name that starts with a dot would be hidden.
  const tidy = allowed
    .replace(/\s+/g, " ")
    .replace(/^[. ]+/, "")
    .trimEnd();
  return (withinLimits(tidy) || "Download") + ending;
}
