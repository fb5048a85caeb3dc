import { quoted } from "../../answers/wording";
import type { FormulaVersion } from "../../api/formulas";
import { ConflictError, NotFoundError } from "../errors";
import type { Db } from "../store/database";
import { existingMetric } from "../store/existing";
import { listVersions } from "../store/formulas";
import { entryOfVersion } from "../store/name-history";
import { NamesSince } from "./names-since";
import { describeLoss, respell } from "./respell";

/** An old version, written so that it reads today what it read when it was saved. */
export function restorableVersion(db: Db, name: string, version: number): FormulaVersion {
  const metric = existingMetric(db, name);
  const old = listVersions(db, metric).find((one) => one.version === version);
  if (!old) throw new NotFoundError(`${quoted(name)} has no version ${version}.`);
  const names = new NamesSince(db, entryOfVersion(db, metric.id, version));
  const { content, losses } = respell(old, names.succession());
  if (losses.length)
    throw new ConflictError(
      `Version ${version} can't be restored. ${describeLoss(losses[0])} Undo the change that caused this under Data → Activity, or copy the old text into the editor and adapt it.`,
    );
  return content;
}
