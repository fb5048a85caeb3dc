// Decides whose work runs next, and which work is given up. Accounts take turns, and each account's work keeps its order.
import type { Progress } from "../../api/data";
import { type Account, LOCAL_USER } from "../../api/roles";
import { type ServiceError, StoppedError } from "../errors";

export interface Ticket {
  /** An account's name. Empty for the server's own short chores, which nobody sees. */
  owner: string;
  /** "a preview of A+B" */
  what: string;
  /** A preview changes nothing. So it gives way, once, to other people's work that is none, and starts again later. */
  isPreview?: boolean;
  /** Why the work is no longer wanted or allowed, if so. It is asked again and again. */
  lapse?(): ServiceError | undefined;
}

export const CANCELLED = Symbol("cancelled");

/** Gives CANCELLED if it has heeded the signal, and then has changed nothing. */
export type Work = (cancel: AbortSignal) => Promise<unknown>;

interface Entry {
  id: number;
  ticket: Ticket;
  work: Work;
  resolve(result: unknown): void;
  reject(error: unknown): void;
  since: number;
  hasGivenWay?: boolean;
  /** Why it was told to stop while it ran. */
  cause?: ServiceError;
}

const WATCH_MILLISECONDS = 50;
/** Work waits this long for someone's preview to end by itself. */
const PATIENCE_MILLISECONDS = 500;

/** Work goes on if that can't be told. It then meets the same fault, and reports it. */
function lapseOf(ticket: Ticket): ServiceError | undefined {
  try {
    return ticket.lapse?.();
  } catch {
    return undefined;
  }
}

export function stoppedBy({ name }: Account): StoppedError {
  return new StoppedError(`${name === LOCAL_USER.name ? "You" : name} stopped this. Nothing was changed.`);
}

export class Queue {
  /** Called when work has come or gone. */
  onChange: () => void = () => {};
  private waiting: Entry[] = [];
  private running?: { entry: Entry; cancel: AbortController };
  private draining?: Promise<void>;
  private readonly lastTurns = new Map<string, number>();
  private ids = 0;
  private turns = 0;

  get work(): Progress["work"] {
    return this.entries
      .filter(({ ticket }) => ticket.owner)
      .map(({ id, ticket: { owner, what } }) => ({ id, owner, what, running: id === this.running?.entry.id }));
  }

  get tickets(): Ticket[] {
    return this.entries.map(({ ticket }) => ticket);
  }

  add(ticket: Ticket, work: Work): Promise<unknown> {
    return new Promise((resolve, reject) => {
      this.waiting.push({ id: ++this.ids, ticket, work, resolve, reject, since: performance.now() });
      this.draining ??= this.drain();
      this.onChange();
    });
  }

  /** Gives up all work for which `causeFor` has a cause. Work that is about to be stored goes through. */
  cancel(causeFor: (ticket: Ticket, id: number) => ServiceError | undefined): void {
    for (const entry of this.entries) {
      const cause = causeFor(entry.ticket, entry.id);
      if (!cause) continue;
      if (entry === this.running?.entry) {
        entry.cause ??= cause;
        this.running.cancel.abort();
      } else {
        this.waiting = this.waiting.filter((other) => other !== entry);
        entry.reject(cause);
        this.onChange();
      }
    }
  }

  cancelRunning(cause: ServiceError): void {
    this.cancel((_, id) => (id === this.running?.entry.id ? cause : undefined));
  }

  async finished(): Promise<void> {
    while (this.draining) await this.draining;
  }

  private get entries(): Entry[] {
    return [...(this.running ? [this.running.entry] : []), ...this.waiting];
  }

  private watch(): void {
    this.cancel(lapseOf);
    if (!this.running) return;
    const { entry, cancel } = this.running;
    const isHeldUp = ({ ticket: { owner, isPreview }, since }: Entry): boolean =>
      owner !== "" && owner !== entry.ticket.owner && !isPreview && performance.now() - since > PATIENCE_MILLISECONDS;
    if (entry.ticket.isPreview && !entry.hasGivenWay && this.waiting.some(isHeldUp)) cancel.abort();
  }

  /** The oldest work of the account whose turn is longest ago. */
  private next(): Entry | undefined {
    this.cancel(lapseOf);
    const lastTurn = ({ ticket }: Entry): number => this.lastTurns.get(ticket.owner) ?? 0;
    const [entry] = this.waiting.toSorted((a, b) => lastTurn(a) - lastTurn(b) || a.id - b.id);
    if (!entry) return undefined;
    this.waiting = this.waiting.filter((other) => other !== entry);
    this.lastTurns.set(entry.ticket.owner, ++this.turns);
    return entry;
  }

  private async drain(): Promise<void> {
    // Lets `add` note that this runs, before it can end.
    await undefined;
    const timer = setInterval(() => this.watch(), WATCH_MILLISECONDS);
    for (let entry = this.next(); entry; entry = this.next()) {
      const cancel = new AbortController();
      this.running = { entry, cancel };
      const result = await entry.work(cancel.signal).catch(entry.reject);
      this.running = undefined;
      if (result !== CANCELLED) entry.resolve(result);
      else if (entry.cause) entry.reject(entry.cause);
      else this.waiting.unshift({ ...entry, hasGivenWay: true });
      this.onChange();
    }
    clearInterval(timer);
    this.draining = undefined;
  }
}
