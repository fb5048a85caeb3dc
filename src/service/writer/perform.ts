// Runs one job, in whichever thread the host does its writing.
import type { Context } from "./change";
import { CANCELLED } from "./queue";

const PROGRESS_MILLISECONDS = 100;
const CANCEL_MILLISECONDS = 20;

export interface JobWatcher {
  /** Asked in the middle of long loops, so it can't wait for a message. */
  isCancelled(): boolean;
  onProgress(task: string, share?: number): void;
}

/** Gives the job's result, or CANCELLED. */
export async function performJob(
  job: (control: Pick<Context, "progress" | "signal">) => unknown,
  { isCancelled, onProgress }: JobWatcher,
): Promise<unknown> {
  const stop = new AbortController();
  const { signal } = stop;
  const look = (): void => {
    if (isCancelled()) stop.abort();
  };
  const timer = setInterval(look, CANCEL_MILLISECONDS);
  let last = { task: "", at: 0 };
  const progress: Context["progress"] = (task, share) => {
    look();
    signal.throwIfAborted();
    if (task === last.task && performance.now() - last.at < PROGRESS_MILLISECONDS) return;
    last = { task, at: performance.now() };
    onProgress(task, share);
  };
  try {
    return await job({ progress, signal });
  } catch (thrown) {
    if (signal.aborted) return CANCELLED;
    throw thrown;
  } finally {
    clearInterval(timer);
  }
}
