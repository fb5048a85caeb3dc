// Everything that writes. Jobs run one at a time, in the writer's thread or directly from the command line.
import { storeAccountChanges } from "../../server/accounts/account-changes";
import { addSecret, type Secret } from "../store/accounts";
import type { Context } from "./change";
import { editAnswer } from "./correct-answer";
import { dropAlias, dropIdentifier, giveAlias, giveIdentifier, renameCompany } from "./edit-company";
import { editGroup, editMetric, keepAsGroup, removeGroup, setDecimals, setYears } from "./edit-data";
import { removeRule, setRule } from "./edit-rule";
import { importFiles } from "./import-files";
import { mergeCompany } from "./merge-company";
import { removeMetric, renameMetric } from "./rename-metric";
import { approve, previewProposal, previewSave, propose, proposedColumn, remark } from "./review";
import { saveFormulas } from "./save-formula";
import { undo } from "./undo/undo";

export const JOBS = {
  saveFormulas,
  previewSave,
  propose,
  previewProposal,
  proposedColumn,
  approve,
  remark,
  importFiles,
  editAnswer,
  editMetric,
  setDecimals,
  renameMetric,
  removeMetric,
  mergeCompany,
  renameCompany,
  giveAlias,
  dropAlias,
  giveIdentifier,
  dropIdentifier,
  editGroup,
  keepAsGroup,
  removeGroup,
  setYears,
  setRule,
  removeRule,
  undo,
  addToken: ({ db }: Context, token: Secret): Promise<void> => db.write(() => addSecret(db, token)),
  storeAccountChanges: ({ db }: Context): Promise<void> => storeAccountChanges(db),
};

export type JobName = keyof typeof JOBS;
export type JobArguments<Name extends JobName> =
  Parameters<(typeof JOBS)[Name]> extends [Context, ...infer Rest] ? Rest : never;
export type JobResult<Name extends JobName> = Awaited<ReturnType<(typeof JOBS)[Name]>>;

export interface JobRequest {
  name: JobName;
  values: unknown[];
  /** In shared memory, since the thread takes no message while it works. Set to 1, it cancels the job. */
  cancel: Int32Array;
}

export type JobMessage =
  | { kind: "progress"; task: string; share?: number }
  | { kind: "warning"; message: string }
  | { kind: "done"; result: unknown }
  | { kind: "cancelled" }
  | { kind: "failed"; status: number; message: string; details: object };
