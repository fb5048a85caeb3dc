// The demo comes in as an import like any other.
import type { Effect } from "../../../api/common";
import type { Account } from "../../../api/roles";
import { DEMO_FILE_NAME, isStoreEmpty, noteLoad } from "../../demo/state";
import { ConflictError } from "../../errors";
import type { Change } from "../change";
import { type ImportContext, importFiles } from "../import-files";

/** Inside the import's transaction, so that nothing can be stored between the look and the load. */
function claimEmptyStore({ db, activity }: Change): void {
  if (!isStoreEmpty(db))
    throw new ConflictError("There is data here already. The demo is loaded only where there is none.");
  noteLoad(db, activity);
}

export async function loadDemo(context: ImportContext, account: Account): Promise<Effect> {
  context.progress("Inventing the data");
  // A browser downloads the service, and needs this part only now.
  const { demoDataSet } = await import("../../demo/data-set");
  const files = [{ name: DEMO_FILE_NAME, text: JSON.stringify(demoDataSet()) }];
  const report = await importFiles(context, account, { files, apply: true }, claimEmptyStore);
  if (!report.applied) throw new Error(`The demo could not be loaded: ${report.problems[0]?.message}`);
  const { recalculated, breaches, activity } = report;
  return { recalculated, breaches, activity };
}
