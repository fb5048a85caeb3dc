// A spreadsheet runs a cell that starts like a formula. An apostrophe keeps it text, and the reader drops it again.
// One that is set to another delimiter also starts cells at semicolons, tabs and line breaks, inside quotes too.
const UNGUARDED = /^(?=['\s]*[=+\-@])|(?<=[;\t\r\n])(?=['" ]*[=+\-@])/g;
const GUARDS = /^'(?=['\s]*[=+\-@])|(?<=[;\t\r\n])'(?=['" ]*[=+\-@])/g;

export function guarded(text: string): string {
  return text.replace(UNGUARDED, "'");
}

export function unguarded(text: string): string {
  return text.includes("'") ? text.replace(GUARDS, "") : text;
}
