// The server's handle on the writer's thread, which takes one job of the queue at a time.
import { once } from "node:events";
import { Worker } from "node:worker_threads";
import type { Progress } from "../../api/data";
import { RequestError } from "../../service/store/existing";
import type { JobArguments, JobMessage, JobName, JobRequest, JobResult } from "../../service/writer/jobs";
import { CANCELLED, Queue, type Ticket, type Work } from "../../service/writer/queue";
import { builtFile } from "../package-info";

/** For work that no request asked for. */
export const CHORE: Ticket = { owner: "", what: "" };

export class Writer {
  readonly queue = new Queue();
  private worker?: Worker;
  private task: Pick<Progress, "task" | "share"> = {};

  constructor(
    private readonly path: string,
    private readonly warn: (message: string) => void,
  ) {}

  get progress(): Progress {
    const { work } = this.queue;
    return { ...this.task, waiting: work.filter(({ running }) => !running).length, work };
  }

  /** Resolves once the job's change is on disk. */
  run<Name extends JobName>(ticket: Ticket, name: Name, ...values: JobArguments<Name>): Promise<JobResult<Name>> {
    const work: Work = (cancel) =>
      this.send({ name, values, cancel }).finally(() => {
        this.task = {};
      });
    return this.queue.add(ticket, work) as Promise<JobResult<Name>>;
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

  private async send(request: JobRequest): Promise<unknown> {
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
        else
          reject(
            message.status === 500
              ? new Error(message.message)
              : new RequestError(message.status, message.message, message.details),
          );
      };
      // First, so that a request that can't be copied leaves no listener to take the next job's reply.
      worker.postMessage(request);
      worker.on("message", onMessage).once("error", reject);
    });
  }
}
