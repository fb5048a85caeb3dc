// The server's handle on the writer's thread: a queue of jobs.
import { once } from "node:events";
import { Worker } from "node:worker_threads";
import type { Progress } from "../../api/data";
import { builtFile } from "../package-info";
import { RequestError } from "../request-error";
import type { JobArguments, JobMessage, JobName, JobRequest, JobResult } from "./jobs";

export class Writer {
  private worker?: Worker;
  private queue: Promise<unknown> = Promise.resolve();
  private jobs = 0;
  private task: Omit<Progress, "waiting"> = {};

  constructor(private readonly path: string) {}

  get progress(): Progress {
    return { ...this.task, waiting: Math.max(0, this.jobs - 1) };
  }

  /** Resolves once the job's change is on disk. */
  run<Name extends JobName>(name: Name, ...values: JobArguments<Name>): Promise<JobResult<Name>> {
    this.jobs++;
    const result = this.queue
      .then(() => this.send({ name, values }))
      .finally(() => {
        this.jobs--;
        this.task = {};
      });
    this.queue = result.catch(() => {});
    return result as Promise<JobResult<Name>>;
  }

  /** Finishes the jobs that are waiting. */
  async close(): Promise<void> {
    await this.queue;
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

  private send(request: JobRequest): Promise<unknown> {
    const worker = this.started();
    return new Promise((resolve, reject) => {
      const onMessage = (message: JobMessage): void => {
        if (message.kind === "progress") {
          this.task = { task: message.task, share: message.share };
          return;
        }
        worker.off("message", onMessage).off("error", reject);
        if (message.kind === "done") resolve(message.result);
        else
          reject(
            message.status === 500
              ? new Error(message.message)
              : new RequestError(message.status, message.message, message.details),
          );
      };
      worker.on("message", onMessage).once("error", reject).postMessage(request);
    });
  }
}
