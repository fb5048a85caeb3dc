import { existsSync, renameSync, rmSync } from "node:fs";
import { messageOf } from "../answers/wording";
import { print } from "./output";
import { UsageError } from "./usage-error";
import { type DatabaseFlags, withStore } from "./with-store";

export async function backup(file: string, flags: DatabaseFlags): Promise<void> {
  if (existsSync(file))
    throw new UsageError(`${file} exists already, and a backup never overwrites. Choose another name.`);
  // The copy gets its name only when it is whole.
  const partial = `${file}.${process.pid}.partial`;
  await withStore(flags.db, { mustExist: true }, (db) => {
    try {
      db.copyTo(partial);
      renameSync(partial, file);
    } catch (thrown) {
      rmSync(partial, { force: true });
      throw new UsageError(`${file} can't be written (${messageOf(thrown)}).`);
    }
  });
  await print(`Copied ${flags.db} to ${file}.\n`);
}
