// The writer's thread. It holds the one writing connection, so the server's event loop only ever reads.
import { parentPort, workerData } from "node:worker_threads";
import { nodeSandbox } from "../../sandbox/node-sandbox";
import { ServiceError, UnavailableError } from "../../service/errors";
import { DatabaseError } from "../../service/store/schema";
import type { AnyJob } from "../../service/writer/jobs";
import { performJob } from "../../service/writer/perform";
import { CANCELLED } from "../../service/writer/queue";
import { type FileDb, openDatabase } from "../database/database-file";
import { storageFault } from "../database/storage-fault";
import { diskFile } from "../disk-file";
import { type JobMessage, type JobRequest, SERVER_JOBS } from "./jobs";

const post = (message: JobMessage): void => parentPort?.postMessage(message);
const warn = (message: string): void => post({ kind: "warning", message });
const sandbox = nodeSandbox();
let db: FileDb | undefined;

function failed(thrown: unknown): JobMessage {
  if (thrown instanceof ServiceError) return { kind: "failed", failure: thrown.toFailure() };
  const fault = thrown instanceof DatabaseError ? thrown.message : storageFault(thrown);
  if (fault) return { kind: "failed", failure: new UnavailableError(fault).toFailure() };
  return { kind: "fault", stack: String((thrown as Error).stack ?? thrown) };
}

async function perform({ name, values, cancel }: JobRequest): Promise<JobMessage> {
  try {
    db ??= openDatabase(workerData.path);
    const context = { db, sandbox, warn, openFile: diskFile };
    const job = SERVER_JOBS[name] as AnyJob;
    const result = await performJob((control) => job({ ...context, ...control }, ...values), {
      isCancelled: () => Atomics.load(cancel, 0) === 1,
      onProgress: (task, share) => post({ kind: "progress", task, share }),
    });
    return result === CANCELLED ? { kind: "cancelled" } : { kind: "done", result };
  } catch (thrown) {
    return failed(thrown);
  }
}

parentPort?.on("message", async (request: JobRequest | "close") => {
  if (request !== "close") return post(await perform(request));
  sandbox.close();
  db?.close();
  parentPort?.close();
});
