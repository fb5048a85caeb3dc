/** A browser may ask the user first, and read the file only then. */
const KEPT_MILLISECONDS = 60_000;

/** Hands a file that the page has made to the browser's downloads. */
export function saveFile(name: string, content: Blob): void {
  const url = URL.createObjectURL(content);
  Object.assign(document.createElement("a"), { href: url, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(url), KEPT_MILLISECONDS);
}
