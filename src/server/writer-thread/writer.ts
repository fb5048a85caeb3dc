// The server's handle on the writer's thread.
import { once } from "node:events";
import { Worker } from "node:worker_threads";
import { PassedOnError } from "../../service/errors";
import { CANCELLED } from "../../service/writer/queue";
import { Writer } from "../../service/writer/writer";
import { builtFile } from "../package-info";
import type { JobMessage, JobRequest, SERVER_JOBS } from "./jobs";

export class ThreadWriter extends Writer<typeof SERVER_JOBS> {
  private worker?: Worker;

  constructor(
    private readonly path: string,
    private readonly warn: (message: string) => void,
  ) {
    super();
  }

  /** Finishes the jobs that are waiting. */
  async close(): Promise<void> {
    await this.queue.finished();
    if (!this.worker) return;
    const exited = once(this.worker, "exit");
    this.worker.postMessage("close");
    await exited;
  }

  private started(): Worker {
    if (!this.worker) {
      const worker = new Worker(builtFile("#writer-worker"), { workerData: { path: this.path }, execArgv: [] });
      // A thread that dies, out of memory say, takes its open transaction with it. The next job starts a new one.
      const forget = (): void => {
        if (this.worker === worker) this.worker = undefined;
      };
      this.worker = worker.on("error", forget).on("exit", forget);
    }
    return this.worker;
  }

  protected async perform(name: JobRequest["name"], values: unknown[], signal: AbortSignal): Promise<unknown> {
    const cancel = new Int32Array(new SharedArrayBuffer(4));
    signal.addEventListener("abort", () => Atomics.store(cancel, 0, 1));
    const request: JobRequest = { name, values, cancel };
    const worker = this.started();
    return new Promise((resolve, reject) => {
      const onMessage = (message: JobMessage): void => {
        if (message.kind === "progress") {
          this.task = { task: message.task, share: message.share };
          return;
        }
        if (message.kind === "warning") {
          this.warn(message.message);
          return;
        }
        worker.off("message", onMessage).off("error", reject);
        if (message.kind === "done") resolve(message.result);
        else if (message.kind === "cancelled") resolve(CANCELLED);
        else if (message.kind === "failed") reject(new PassedOnError(message.failure));
        else reject(new Error(message.stack));
      };
      // First, so that a request that can't be copied leaves no listener to take the next job's reply.
      worker.postMessage(request);
      worker.on("message", onMessage).once("error", reject);
    });
  }
}
