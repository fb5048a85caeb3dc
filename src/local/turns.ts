// The browser has one connection to its database, and a change pauses with its transaction open. So reads and changes
// take turns, in the order in which they came: reads together, and a change alone.

export type TurnKind = "read" | "change";

/** Calling it again does nothing. */
export type EndTurn = () => void;

interface Turn {
  kind: TurnKind;
  start(end: EndTurn): void;
}

export class Turns {
  private readonly waiting: Turn[] = [];
  private readonly running = new Set<Turn>();

  take(kind: TurnKind): Promise<EndTurn> {
    return new Promise((start) => {
      this.waiting.push({ kind, start });
      this.startWaiting();
    });
  }

  private mayStart({ kind }: Turn): boolean {
    return [...this.running].every((other) => other.kind === "read" && kind === "read");
  }

  private startWaiting(): void {
    while (this.waiting.length && this.mayStart(this.waiting[0])) {
      const [turn] = this.waiting.splice(0, 1);
      this.running.add(turn);
      turn.start(() => {
        this.running.delete(turn);
        this.startWaiting();
      });
    }
  }
}
