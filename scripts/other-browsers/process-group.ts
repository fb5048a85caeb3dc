import { type ChildProcess, type SpawnOptions, spawn } from "node:child_process";
import { once } from "node:events";

/** A program with all that it starts. They end with this script at the latest. */
export class ProcessGroup {
  readonly leader: ChildProcess;
  /** What they have written to standard error. */
  log = "";
  private readonly ended: Promise<unknown>;

  constructor(program: string, args: string[], options: SpawnOptions) {
    this.leader = spawn(program, args, { ...options, detached: true, stdio: ["ignore", "pipe", "pipe"] });
    this.leader.stdout?.resume();
    this.leader.stderr?.on("data", (text) => {
      this.log += text;
    });
    // Not "exit": this comes only when the last of them has let go of the pipes.
    this.ended = once(this.leader, "close");
    process.once("exit", this.terminate);
  }

  private readonly terminate = (): void => {
    try {
      process.kill(-Number(this.leader.pid), "SIGTERM");
    } catch {
      // They have all ended already.
    }
  };

  async stop(): Promise<void> {
    this.terminate();
    await this.ended;
    process.off("exit", this.terminate);
  }
}
