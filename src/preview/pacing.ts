// Long loops stop now and then, so that the worker hears of the next keystroke.
const channel = new MessageChannel();
const waiting: (() => void)[] = [];
channel.port1.onmessage = () => waiting.shift()?.();

/** Unlike a timer, a message is never delayed. */
export async function pause(signal?: AbortSignal): Promise<void> {
  await new Promise<void>((resolve) => {
    waiting.push(resolve);
    channel.port2.postMessage(0);
  });
  signal?.throwIfAborted();
}

const ROWS_AT_ONCE = 25_000;

export async function inChunks(
  rows: number,
  signal: AbortSignal | undefined,
  work: (from: number, to: number) => void,
): Promise<void> {
  for (let from = 0; from < rows; from += ROWS_AT_ONCE) {
    if (from) await pause(signal);
    work(from, Math.min(rows, from + ROWS_AT_ONCE));
  }
}
