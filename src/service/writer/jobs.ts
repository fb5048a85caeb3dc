// Everything that writes. Jobs run one at a time, from a host's writer or directly from the command line.
import { editAnswer } from "./correct-answer";
import { clearDemo } from "./demo/clear-demo";
import { loadDemo } from "./demo/load-demo";
import { dropAlias, dropIdentifier, giveAlias, giveIdentifier, renameCompany } from "./edit-company";
import { editGroup, editMetric, keepAsGroup, removeGroup, setDecimals, setYears } from "./edit-data";
import { removeRule, setRule } from "./edit-rule";
import { type ImportContext, importFiles } from "./import-files";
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
  loadDemo,
  clearDemo,
};

export type JobArguments<Job> = Job extends (context: never, ...values: infer Values) => unknown ? Values : never;
export type JobResult<Job> = Job extends (...values: never[]) => infer Result ? Awaited<Result> : never;

/** For a host, which gets a job's name and values from a message. */
export type AnyJob = (context: ImportContext, ...values: unknown[]) => unknown;
