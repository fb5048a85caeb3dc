import { existsSync, renameSync, rmSync } from "node:fs";
import { messageOf } from "../answers/wording";
import { applyAccountChanges, waitingChanges } from "../server/database/account-changes";
import { storageFault } from "../server/database/storage-fault";
import { print } from "./output";
import { UsageError } from "./usage-error";
import { type DatabaseFlags, withStore } from "./with-store";

export async function backup(file: string, flags: DatabaseFlags): Promise<void> {
  if (existsSync(file))
    throw new UsageError(`${file} exists already, and a backup never overwrites. Choose another name.`);
  // The copy gets its name only when it is whole.
  const partial = `${file}.${process.pid}.partial`;
  // As it is, so that a backup before an upgrade still opens in the older version.
  await withStore(flags.db, { mustExist: true, asItIs: true }, async (db) => {
    try {
      const waiting = waitingChanges(db);
      db.copyTo(partial);
      if (waiting.length)
        await withStore(partial, { asItIs: true }, (copy) => copy.write(() => applyAccountChanges(copy, waiting)));
      renameSync(partial, file);
    } catch (thrown) {
      rmSync(partial, { force: true });
      throw new UsageError(`${file} can't be written. ${storageFault(thrown) ?? messageOf(thrown)}`);
    }
  });
  await print(`Copied ${flags.db} to ${file}.\n`);
}
