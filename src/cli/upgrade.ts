import { nodeSandbox } from "../sandbox/node-sandbox";
import type { Db } from "../service/store/database";
import { mendDamagedNames, upgradeStored } from "../service/writer/upgrade-answers";
import { tell } from "./output";
import { COMMAND_LINE } from "./with-store";

export async function mendNamesAndTell(db: Db): Promise<void> {
  const mended = await mendDamagedNames(db, COMMAND_LINE.name);
  if (mended) tell(mended);
}

/** Before anything reads or changes the answers, so that nobody sees an earlier release's. */
export async function upgradeStore(db: Db): Promise<void> {
  const sandbox = nodeSandbox();
  let isTold = false;
  const progress = (): void => {
    if (!isTold) tell("Calculating the stored formulas again, once, for this release…");
    isTold = true;
  };
  const changes = await upgradeStored({ db, sandbox, progress, warn: tell }, COMMAND_LINE.name).finally(() =>
    sandbox.close(),
  );
  if (changes) for (const line of changes.split("\n")) tell(line);
}
