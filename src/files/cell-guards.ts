// A spreadsheet runs a cell that starts like a formula. An apostrophe keeps it text, and the reader drops it again.
// One that is set to another delimiter also starts cells at semicolons, tabs and line breaks, inside quotes too.
const UNGUARDED = /^(?=['\s]*[=+\-@])|(?<=[;\t\r\n])(?=['" ]*[=+\-@])/g;
const GUARDS = /^'(?=['\s]*[=+\-@])|(?<=[;\t\r\n])'(?=['" ]*[=+\-@])/g;

/** An item of a list that is only a negative number, such as the -2 of "-1;-2". It is no formula. */
const NUMBER_ITEM = /(?<=;) ?-\d+(?:\.\d+)?(?:e[+-]?\d+)?(?:;|$)/y;

function isNumberItemAt(text: string, index: number): boolean {
  NUMBER_ITEM.lastIndex = index;
  return NUMBER_ITEM.test(text);
}

export function guarded(text: string): string {
  return text.replace(UNGUARDED, (_, index: number) => (isNumberItemAt(text, index) ? "" : "'"));
}

export function unguarded(text: string): string {
  return text.includes("'") ? text.replace(GUARDS, "") : text;
}
