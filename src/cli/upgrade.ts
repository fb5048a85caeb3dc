import { counted, quoted, someOf } from "../answers/wording";
import { nodeSandbox } from "../sandbox/node-sandbox";
import { logActivity } from "../service/store/activity";
import { hasDamagedNames, mendNames } from "../service/store/damaged-names";
import type { Db } from "../service/store/database";
import { upgradeAnswers } from "../service/writer/upgrade-answers";
import { tell } from "./output";
import { COMMAND_LINE } from "./with-store";

/** It writes only where there is such a name, so a database that is read-only can still be exported. */
export async function mendDamagedNames(db: Db): Promise<void> {
  if (!hasDamagedNames(db)) return;
  const what = await db.write(() => {
    const names = mendNames(db);
    const sentence = `Mended ${counted(names.length, "name")} that had half a character: ${someOf(names.map(quoted))}`;
    logActivity(db, COMMAND_LINE.name, sentence);
    return sentence;
  });
  tell(`${what}.`);
}

/** Before anything reads or changes the answers, so that nobody sees an earlier release's. */
export async function upgradeStore(db: Db): Promise<void> {
  await mendDamagedNames(db);
  const sandbox = nodeSandbox();
  let isTold = false;
  const progress = (): void => {
    if (!isTold) tell("Calculating the stored formulas again, once, for this release…");
    isTold = true;
  };
  const changes = await upgradeAnswers({ db, sandbox, progress, warn: tell }).finally(() => sandbox.close());
  if (changes) tell(`${changes} Activity, on the Data page, lists the answers.`);
}
