import { setTimeout as sleep } from "node:timers/promises";
import { PATIENCE_MILLISECONDS } from "./driver";

const PAUSE_MILLISECONDS = 100;

/** Repeats `attempt` until it does not throw. If that takes too long, its last error is thrown. */
export async function eventually<Result>(attempt: () => Promise<Result>): Promise<Result> {
  const deadline = performance.now() + PATIENCE_MILLISECONDS;
  while (true) {
    try {
      return await attempt();
    } catch (thrown) {
      if (performance.now() > deadline) throw thrown;
      await sleep(PAUSE_MILLISECONDS);
    }
  }
}
