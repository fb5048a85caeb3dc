import { once } from "node:events";

/** Waits for a slow reader, so that a large output is never held in memory. */
export async function print(text: string): Promise<void> {
  if (!process.stdout.write(text)) await once(process.stdout, "drain");
}

/** Names and values from files must not be able to drive a terminal. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, (character) => (character === "\n" ? character : " "));
}

export function tell(text: string): void {
  process.stderr.write(`${printable(text)}\n`);
}
