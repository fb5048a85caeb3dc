// Takes one job of the queue at a time. Each host says where a job is performed.
import type { Progress } from "../../api/data";
import type { JOBS, JobArguments, JobResult } from "./jobs";
import { Queue, type Ticket } from "./queue";

/** For work that no request asked for. */
export const CHORE: Ticket = { owner: "", what: "" };

/** `Jobs` is the service's table of jobs, with any that the host adds. */
export abstract class Writer<Jobs extends typeof JOBS = typeof JOBS> {
  readonly queue = new Queue();
  /** What the running job last said of itself. */
  protected task: Pick<Progress, "task" | "share"> = {};

  get progress(): Progress {
    const { work } = this.queue;
    return { ...this.task, waiting: work.filter(({ running }) => !running).length, work };
  }

  /** Resolves once the job's change is stored. */
  run<Name extends keyof Jobs & string>(
    ticket: Ticket,
    name: Name,
    ...values: JobArguments<Jobs[Name]>
  ): Promise<JobResult<Jobs[Name]>> {
    const work = (cancel: AbortSignal): Promise<unknown> =>
      this.perform(name, values, cancel).finally(() => {
        this.task = {};
      });
    return this.queue.add(ticket, work) as Promise<JobResult<Jobs[Name]>>;
  }

  /** Gives the job's result, or CANCELLED. */
  protected abstract perform(name: string, values: unknown[], cancel: AbortSignal): Promise<unknown>;
}
