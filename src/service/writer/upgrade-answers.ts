// After an upgrade that corrects results, the stored answers are brought up to date as a change of their own.
import { counted, quoted, someOf } from "../../answers/wording";
import type { MetricImpact } from "../../api/common";
import { totalChanges } from "../../calculate/compare/differences";
import { completeActivity, logActivity, removeActivity } from "../store/activity";
import { hasDamagedNames, mendNames } from "../store/damaged-names";
import type { Db } from "../store/database";
import { applyChange, type Context } from "./change";
import { hasOutdatedAnswers, recalculate } from "./recalculate";

function describe(impact: MetricImpact): string {
  const failing = impact.newFailures ? `, ${counted(impact.newFailures, "new failing row")}` : "";
  return `${impact.metric} (${impact.refusal ? "now refused" : counted(totalChanges(impact), "answer") + failing})`;
}

/**
 * Comes before `upgradeAnswers`. Gives what it has mended in words, if anything. It writes only then, so a database
 * that is read-only can still be exported.
 */
export async function mendDamagedNames(db: Db, actor: string): Promise<string | undefined> {
  if (!hasDamagedNames(db)) return undefined;
  return db.write(() => {
    const names = mendNames(db);
    const sentence = `Mended ${counted(names.length, "name")} that had half a character: ${someOf(names.map(quoted))}`;
    logActivity(db, actor, sentence);
    return `${sentence}.`;
  });
}

/** Gives what has changed in words, if anything has. No rule blocks it: the old answers were wrong. */
async function upgradeAnswers(context: Context): Promise<string | undefined> {
  const { db } = context;
  if (!db.read(() => hasOutdatedAnswers(db))) return undefined;
  const options = { actor: "Formula Lab", what: "Recalculated after an upgrade", recordsResults: true };
  return applyChange(context, options, async (change) => {
    const changed = (await recalculate(change)).filter(
      (impact) => totalChanges(impact) || impact.refusal || impact.newFailures,
    );
    const reason = changed.length
      ? `This release corrects results of ${someOf(changed.map(describe), 50)}.`
      : undefined;
    if (reason) completeActivity(db, change.activity, { reason });
    else removeActivity(db, change.activity);
    return reason;
  });
}

/** Both steps. Gives what they have changed in words, if anything. */
export async function upgradeStored(context: Context, actor = "Formula Lab"): Promise<string | undefined> {
  const mended = await mendDamagedNames(context.db, actor);
  const corrected = await upgradeAnswers(context);
  const sentences = [mended, corrected && `${corrected} Activity, on the Data page, lists the answers.`];
  return sentences.filter(Boolean).join("\n") || undefined;
}
