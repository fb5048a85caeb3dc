import type { AddressInfo } from "node:net";
import { resolve } from "node:path";
import { isExposed, type Reach } from "../server/accounts/access";
import { createServer, GRACE_MILLISECONDS } from "../server/app";
import { currentAccounts } from "../server/database/account-changes";
import { unusable } from "../server/database/database-file";
import { ThreadWriter } from "../server/writer-thread/writer";
import { ServiceError } from "../service/errors";
import { hasUsers } from "../service/store/accounts";
import { getSetting } from "../service/store/settings";
import { CHORE } from "../service/writer/writer";
import { print, printable, tell } from "./output";
import { serverLog } from "./server-log";
import { upgradeStore } from "./upgrade";
import { UsageError } from "./usage-error";
import { COMMAND_LINE, type DatabaseFlags, withStore } from "./with-store";

interface ServeFlags extends DatabaseFlags {
  port: number;
  host: string;
  demo?: boolean;
  publicUrl?: string;
}

async function addDemo(path: string): Promise<void> {
  const writer = new ThreadWriter(path, tell);
  try {
    await writer.run(CHORE, "loadDemo", COMMAND_LINE);
  } catch (thrown) {
    const isFilledMeanwhile = thrown instanceof ServiceError && thrown.kind === "conflict";
    if (!isFilledMeanwhile) throw thrown;
  } finally {
    await writer.close();
  }
}

function listenProblem({ code, message }: NodeJS.ErrnoException, { host, port }: ServeFlags): UsageError {
  if (code === "EADDRINUSE")
    return new UsageError(`Port ${port} is in use. Stop the program that has it, or choose another with --port.`);
  if (code === "EACCES")
    return new UsageError(`You may not listen on port ${port}. Choose one above 1023 with --port.`);
  return new UsageError(`The server can't listen on ${host} (${message}). Is that an address of this machine?`);
}

export async function serve(flags: ServeFlags): Promise<void> {
  const { db: path, host, port } = flags;
  if (flags.publicUrl && !(/^https?:\/\//.test(flags.publicUrl) && URL.canParse(flags.publicUrl)))
    throw new UsageError("--public-url takes an address such as https://lab.example.org.");
  const reach: Reach = { host, publicUrl: flags.publicUrl ? new URL(flags.publicUrl) : undefined };
  const isNew = await withStore(path, { mustExist: false }, async (db) => {
    if (isExposed(reach) && !hasUsers(currentAccounts(db))) {
      throw new UsageError(
        "Without accounts Formula Lab serves only this machine, since anyone who reached it could change everything. Add one first: formula-lab user add NAME",
      );
    }
    try {
      db.proveWritable();
    } catch (thrown) {
      throw unusable(path, thrown);
    }
    await upgradeStore(db);
    return getSetting(db, "revision") === undefined;
  });
  // Being empty is not enough: a demo that was cleared must not come back at the next start.
  if (flags.demo && isNew) await addDemo(path);

  const app = await createServer(path, reach, serverLog(process.env.FORMULA_LAB_LOG));
  await app.listen({ host, port }).catch(async (error: NodeJS.ErrnoException) => {
    await app.close();
    throw listenProblem(error, flags);
  });
  const shown = host === "0.0.0.0" || host === "::" ? "localhost" : host.includes(":") ? `[${host}]` : host;
  const stop = (signal: string): void => {
    process.off("SIGINT", stop).off("SIGTERM", stop);
    if (process.stderr.isTTY && signal === "SIGINT")
      tell("\nStopping, once the requests in progress are done. Ctrl+C stops at once.");
    else app.log.info({ signal }, "finishing the requests in progress; signal again to stop at once");
    app.close().catch((error: unknown) => tell(String(error)));
    // A browser keeps its connection open after its last reply, which would hold the server up.
    setInterval(() => app.server.closeIdleConnections(), 100).unref();
    // For a change that can't heed a cancel, as while it waits for another program. Nothing of it is stored.
    setTimeout(() => process.kill(process.pid, signal), GRACE_MILLISECONDS * 2).unref();
  };
  process.on("SIGINT", stop).on("SIGTERM", stop);
  await print(`Formula Lab is running at http://${shown}:${(app.server.address() as AddressInfo).port}\n`);
  if (process.stdout.isTTY) await print(printable(`Its data is kept in ${resolve(path)}. Press Ctrl+C to stop.\n`));
}
