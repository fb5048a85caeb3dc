// The writer's thread. It holds the one writing connection, so the server's event loop only ever reads.
import { parentPort, workerData } from "node:worker_threads";
import { messageOf } from "../../answers/wording";
import { nodeSandbox } from "../../sandbox/node-sandbox";
import { RequestError } from "../request-error";
import { openDatabase } from "../store/database";
import type { Context } from "./change";
import { JOBS, type JobMessage, type JobRequest } from "./jobs";

const PROGRESS_MILLISECONDS = 100;
const post = (message: JobMessage): void => parentPort?.postMessage(message);
let lastProgress = { task: "", at: 0 };

const context: Context = {
  db: openDatabase(workerData.path),
  sandbox: nodeSandbox(),
  progress(task, share): void {
    if (task === lastProgress.task && performance.now() - lastProgress.at < PROGRESS_MILLISECONDS) return;
    lastProgress = { task, at: performance.now() };
    post({ kind: "progress", task, share });
  },
};

function failure(thrown: unknown): JobMessage {
  if (thrown instanceof RequestError)
    return { kind: "failed", status: thrown.status, message: thrown.message, details: thrown.details };
  const isStorage = /^SQLITE_(?:BUSY|FULL|READONLY|IOERR)/.test((thrown as { code?: string }).code ?? "");
  const message = isStorage
    ? `The database can't be written (${messageOf(thrown)}). Nothing was changed.`
    : String((thrown as Error).stack ?? thrown);
  return { kind: "failed", status: isStorage ? 503 : 500, message, details: {} };
}

parentPort?.on("message", async (request: JobRequest | "close") => {
  if (request === "close") {
    context.sandbox.close();
    context.db.close();
    parentPort?.close();
    return;
  }
  try {
    const job = JOBS[request.name] as (context: Context, ...values: unknown[]) => unknown;
    post({ kind: "done", result: await job(context, ...request.values) });
  } catch (thrown) {
    post(failure(thrown));
  }
});
