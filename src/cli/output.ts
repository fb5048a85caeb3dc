import { once } from "node:events";

/** Waits for a slow reader, so that a large output is never held in memory. */
export async function print(text: string): Promise<void> {
  if (!process.stdout.write(text)) await once(process.stdout, "drain");
}

/** Names and values from files must not be able to drive a terminal. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, (character) => (character === "\n" ? character : " "));
}

/** JSON escapes only the first 32 control characters by itself. */
export function printableJson(value: unknown, indent?: number): string {
  return JSON.stringify(value, null, indent).replace(
    /[\x7f-\x9f]/g,
    (character) => `\\u00${character.charCodeAt(0).toString(16)}`,
  );
}

export function tell(text: string): void {
  process.stderr.write(`${printable(text)}\n`);
}
