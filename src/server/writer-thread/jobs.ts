// The service's jobs with those for accounts, and what the writer's thread and the server say to each other.
import type { Failure } from "../../service/errors";
import { addSecret, type Secret } from "../../service/store/accounts";
import type { Context } from "../../service/writer/change";
import { JOBS } from "../../service/writer/jobs";
import { storeAccountChanges } from "../database/account-changes";
import type { FileDb } from "../database/database-file";

export const SERVER_JOBS = {
  ...JOBS,
  addToken: ({ db }: Context, token: Secret): Promise<void> => db.write(() => addSecret(db, token)),
  storeAccountChanges: ({ db }: { db: FileDb }): Promise<void> => storeAccountChanges(db),
};

export interface JobRequest {
  name: keyof typeof SERVER_JOBS;
  values: unknown[];
  /** In shared memory, since the thread takes no message while it works. Set to 1, it cancels the job. */
  cancel: Int32Array;
}

export type JobMessage =
  | { kind: "progress"; task: string; share?: number }
  | { kind: "warning"; message: string }
  | { kind: "done"; result: unknown }
  | { kind: "cancelled" }
  | { kind: "failed"; failure: Failure }
  | { kind: "fault"; stack: string };
