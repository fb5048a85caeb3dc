// Owns the sandbox's worker. Native loops never reach QuickJS's interrupt handler, so a worker that does not answer
// in time is ended from outside and replaced.
import { messageOf } from "../answers/wording";
import { ROW_MILLISECONDS, SandboxStartError } from "./limits";
import type { SliceReply, SliceRequest, Stop } from "./protocol";
import type { WorkerMessage } from "./serve-slices";
import { HeldValues } from "./shared-values";
import type { Slice } from "./slices";

export interface WorkerHandle {
  post(request: SliceRequest, transfer: ArrayBuffer[]): void;
  terminate(): void;
}

export type SpawnWorker = (
  onMessage: (message: WorkerMessage) => void,
  onError: (message: string) => void,
) => WorkerHandle;

export interface WatchedReply extends SliceReply {
  /** The worker had run nothing before, so no earlier row's garbage can be to blame. */
  fresh: boolean;
}

const SILENCE_MILLISECONDS = ROW_MILLISECONDS * 2.5;
/** An abandoned slice gets this long to end by itself before its worker is replaced. */
const GRACE_MILLISECONDS = 30;

function stoppedReply(stop: Stop, milliseconds: number, message?: string): SliceReply {
  return { rows: 0, buffer: new ArrayBuffer(0), dictionary: [], stop, message, milliseconds };
}

class Watched {
  readonly ready: Promise<void>;
  readonly held = new HeldValues();
  used = false;
  onReply: (reply: SliceReply) => void = () => {};
  /** Missing if no worker could be made. */
  handle?: WorkerHandle;

  constructor(spawn: SpawnWorker) {
    this.ready = new Promise((resolve, reject) => {
      const onError = (message: string): void => {
        reject(new SandboxStartError(`The sandbox could not start: ${message}`));
        this.onReply(stoppedReply("crash", 0, message));
      };
      try {
        this.handle = spawn((message) => (message === "ready" ? resolve() : this.onReply(message)), onError);
      } catch (thrown) {
        onError(messageOf(thrown));
      }
    });
    // A spare may fail before anyone waits for it.
    this.ready.catch(() => {});
  }
}

export class Watchdog {
  private worker?: Watched;
  private spare?: Watched;
  private queue: Promise<unknown> = Promise.resolve();

  /** With `keepSpare`, a second worker stands ready, so that replacing one takes no time. */
  constructor(
    private readonly spawn: SpawnWorker,
    private readonly keepSpare = false,
  ) {}

  /** Starts the worker ahead of the first request. */
  warm(): void {
    this.worker ??= new Watched(this.spawn);
  }

  /** Requests are answered one at a time, in order. */
  ask(slice: Slice, signal?: AbortSignal): Promise<WatchedReply> {
    const reply = this.queue.then(() => this.send(slice, signal));
    this.queue = reply.catch(() => {});
    return reply;
  }

  close(): void {
    this.replace();
    this.replace();
  }

  private replace(): void {
    this.worker?.handle?.terminate();
    this.worker = this.spare;
    this.spare = undefined;
  }

  private async send({ request, needed }: Slice, signal?: AbortSignal): Promise<WatchedReply> {
    this.worker ??= new Watched(this.spawn);
    const { worker } = this;
    await worker.ready.catch((error: unknown) => {
      this.replace();
      throw error;
    });
    signal?.throwIfAborted();
    const fresh = !worker.used;
    worker.used = true;
    const delivery = worker.held.deliver(needed, request.script.body);

    let timer: ReturnType<typeof setTimeout> | undefined;
    let giveUpSoon = (): void => {};
    let silent = false;
    const reply = await new Promise<SliceReply>((resolve) => {
      const giveUpAfter = (milliseconds: number): void => {
        clearTimeout(timer);
        timer = setTimeout(() => {
          // If this thread was the busy one, the reply is waiting in its queue: let that in first.
          timer = setTimeout(() => {
            silent = true;
            resolve(stoppedReply("time", milliseconds));
          }, 5);
        }, milliseconds);
      };
      giveUpSoon = () => giveUpAfter(GRACE_MILLISECONDS);
      signal?.addEventListener("abort", giveUpSoon);
      giveUpAfter(SILENCE_MILLISECONDS);
      worker.onReply = resolve;
      worker.handle?.post({ ...request, delivery }, delivery ? [request.buffer, delivery.buffer] : [request.buffer]);
    });
    worker.held.cells = reply.heldCells ?? 0;
    clearTimeout(timer);
    signal?.removeEventListener("abort", giveUpSoon);
    if (silent || (reply.stop && reply.stop !== "time")) this.replace();
    else if (this.keepSpare) this.spare ??= new Watched(this.spawn);
    signal?.throwIfAborted();
    return { ...reply, fresh };
  }
}
