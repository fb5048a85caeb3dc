// The writer's thread. It holds the one writing connection, so the server's event loop only ever reads.
import { parentPort, workerData } from "node:worker_threads";
import { nodeSandbox } from "../../sandbox/node-sandbox";
import { DatabaseError, type Db, openDatabase } from "../../service/store/database";
import { RequestError } from "../../service/store/existing";
import { storageFault } from "../../service/store/storage-fault";
import type { Context } from "../../service/writer/change";
import { JOBS, type JobMessage, type JobRequest } from "../../service/writer/jobs";

const PROGRESS_MILLISECONDS = 100;
const CANCEL_MILLISECONDS = 20;
const post = (message: JobMessage): void => parentPort?.postMessage(message);
const warn = (message: string): void => post({ kind: "warning", message });
const sandbox = nodeSandbox();
let db: Db | undefined;

function failure(thrown: unknown): JobMessage {
  if (thrown instanceof RequestError)
    return { kind: "failed", status: thrown.status, message: thrown.message, details: thrown.details };
  const fault = thrown instanceof DatabaseError ? thrown.message : storageFault(thrown);
  return {
    kind: "failed",
    status: fault ? 503 : 500,
    message: fault ?? String((thrown as Error).stack ?? thrown),
    details: {},
  };
}

async function perform({ name, values, cancel }: JobRequest): Promise<JobMessage> {
  const stop = new AbortController();
  const { signal } = stop;
  const look = (): unknown => Atomics.load(cancel, 0) && stop.abort();
  const timer = setInterval(look, CANCEL_MILLISECONDS);
  let last = { task: "", at: 0 };
  const progress: Context["progress"] = (task, share) => {
    look();
    signal.throwIfAborted();
    if (task === last.task && performance.now() - last.at < PROGRESS_MILLISECONDS) return;
    last = { task, at: performance.now() };
    post({ kind: "progress", task, share });
  };
  try {
    db ??= openDatabase(workerData.path);
    const job = JOBS[name] as (context: Context, ...values: unknown[]) => unknown;
    return { kind: "done", result: await job({ db, sandbox, progress, signal, warn }, ...values) };
  } catch (thrown) {
    return signal.aborted ? { kind: "cancelled" } : failure(thrown);
  } finally {
    clearInterval(timer);
  }
}

parentPort?.on("message", async (request: JobRequest | "close") => {
  if (request !== "close") return post(await perform(request));
  sandbox.close();
  db?.close();
  parentPort?.close();
});
