// Browsers offer `navigator.clipboard` only on https and on localhost. Elsewhere the older copy command still works.

/** It works only within a few seconds of a click or a key. */
function copyByCommand(text: string): boolean {
  let isCopied = false;
  const supplyText = (event: ClipboardEvent): void => {
    event.clipboardData?.setData("text/plain", text);
    event.preventDefault();
    // An editor that has the selection would put its own text in.
    event.stopPropagation();
    isCopied = event.clipboardData !== null;
  };
  document.addEventListener("copy", supplyText, { capture: true });
  document.execCommand("copy");
  document.removeEventListener("copy", supplyText, { capture: true });
  return isCopied;
}

async function copyByApi(text: string | Promise<string>): Promise<boolean> {
  try {
    if (typeof text === "string") await navigator.clipboard.writeText(text);
    // Safari lets a page write only during the click, so the clipboard is given the promise.
    else await navigator.clipboard.write([new ClipboardItem({ "text/plain": text })]);
    return true;
  } catch {
    return false;
  }
}

/** Call it during a click. False if the browser refuses. It throws only if `text` does. */
export async function copyText(text: string | Promise<string>): Promise<boolean> {
  return (await copyByApi(text)) || copyByCommand(await text);
}
