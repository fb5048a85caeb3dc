import { nodeSandbox } from "../sandbox/node-sandbox";
import type { Db } from "../server/store/database";
import { upgradeAnswers } from "../server/writer/upgrade-answers";
import { tell } from "./output";

/** Before anything reads or changes the answers, so that nobody sees an earlier release's. */
export async function upgradeStore(db: Db): Promise<void> {
  const sandbox = nodeSandbox();
  let isTold = false;
  const progress = (): void => {
    if (!isTold) tell("Calculating the stored formulas again, once, for this release…");
    isTold = true;
  };
  const changes = await upgradeAnswers({ db, sandbox, progress }).finally(() => sandbox.close());
  if (changes) tell(`${changes} Activity, on the Data page, lists the answers.`);
}
