// Everything that writes. Jobs run one at a time, in the writer's thread or directly from the command line.
import { addSecret, removeSecret, removeToken, type Secret } from "../store/accounts";
import type { Context } from "./change";
import { editAnswer, editGroup, editMetric, editRule, removeGroup, setYears } from "./edit-data";
import { importFiles } from "./import-files";
import { removeMetric, renameMetric } from "./rename-metric";
import { approve, previewProposal, propose, remark } from "./review";
import { saveFormula } from "./save-formula";

export const JOBS = {
  saveFormula,
  propose,
  previewProposal,
  approve,
  remark,
  importFiles,
  editAnswer,
  editMetric,
  renameMetric,
  removeMetric,
  editGroup,
  removeGroup,
  setYears,
  editRule,
  addSecret: ({ db }: Context, secret: Secret, password?: string): Promise<void> =>
    db.write(() => addSecret(db, secret, password)),
  removeSecret: ({ db }: Context, hash: string): Promise<void> => db.write(() => removeSecret(db, hash)),
  removeToken: ({ db }: Context, user: string, id: number): Promise<boolean> =>
    db.write(() => removeToken(db, user, id)),
};

export type JobName = keyof typeof JOBS;
export type JobArguments<Name extends JobName> =
  Parameters<(typeof JOBS)[Name]> extends [Context, ...infer Rest] ? Rest : never;
export type JobResult<Name extends JobName> = Awaited<ReturnType<(typeof JOBS)[Name]>>;

export interface JobRequest {
  name: JobName;
  values: unknown[];
}

export type JobMessage =
  | { kind: "progress"; task: string; share?: number }
  | { kind: "done"; result: unknown }
  | { kind: "failed"; status: number; message: string; details: object };
