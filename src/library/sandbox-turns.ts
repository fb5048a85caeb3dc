// Calls take turns in one sandbox, which is closed as soon as none is waiting. With a worker each, many calls at once
// would fill the memory, and slow each other until sound formulas hit the time limit.
import type { Sandbox } from "../sandbox/sandbox";

export class SandboxTurns {
  private queue: Promise<unknown> = Promise.resolve();
  private unfinished = 0;

  constructor(private readonly sandbox: Sandbox) {}

  async take<Result>(work: (sandbox: Sandbox) => Promise<Result>): Promise<Result> {
    this.unfinished++;
    const turn = this.queue.then(() => work(this.sandbox));
    // The queue must not hold on to a result, which may be large.
    const forget = (): void => {};
    this.queue = turn.then(forget, forget);
    try {
      return await turn;
    } finally {
      this.unfinished--;
      if (!this.unfinished) this.sandbox.close();
    }
  }
}
