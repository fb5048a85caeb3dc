// The demo's rule and regions, and the years that were declared because of it. They go after the metrics.
import { nameKey } from "../../../answers/names";
import { listed, someOf } from "../../../answers/wording";
import { answerKinds, distinctValues } from "../../store/answers";
import { yearsOfAnswers } from "../../store/catalog";
import type { Db } from "../../store/database";
import { listMetrics } from "../../store/metrics";
import { listRules, putRule } from "../../store/rules";
import { getSetting, setSetting, touch } from "../../store/settings";
import { boundFormulas } from "../bound-formulas";
import { isSame } from "../undo/undoing";
import { broughtParts, type Clearing } from "./clearing";

export function clearRules({ change: { db }, loads, adopted }: Clearing): void {
  const brought = broughtParts(loads, "rule");
  for (const { version: _, ...rule } of listRules(db)) {
    const asLoaded = brought.findLast(({ key }) => key === nameKey(rule.name))?.after;
    if (!asLoaded) continue;
    if (isSame(rule, asLoaded)) putRule(db, rule.name);
    else adopted.push(`The rule ${rule.name} stays, since it was edited. You can delete it under Data → Rules.`);
  }
}

/** The keys of all texts among the researched answers. */
function answeredTexts(db: Db): Set<string> {
  const withTexts = listMetrics(db).filter((metric) => {
    const { texts, lists } = answerKinds(db, metric);
    return !metric.isFormula && texts + lists > 0;
  });
  const values = withTexts.flatMap((metric) => distinctValues(db, metric).flat());
  return new Set(values.map((value) => nameKey(String(value))));
}

/** The user's own files may have brought the very same region, which no record shows. So one that is in use stays. */
export function clearRegions({ change: { db }, loads, adopted, edits }: Clearing): void {
  const stored = Object.entries(getSetting(db, "regions") ?? {});
  const brought = broughtParts(loads, "regions");
  const asLoaded = stored.filter(([name, region]) => brought.some(({ after }) => isSame(after?.[name], region)));
  if (!asLoaded.length) return;
  const answered = answeredTexts(db);
  const isInUse = (name: string): boolean =>
    answered.has(nameKey(name)) || boundFormulas(db).some(({ text }) => text.includes(name));
  const demoNames = asLoaded.map(([name]) => name);
  const used = demoNames.filter(isInUse);
  if (used.length) adopted.push(`The region table keeps what your answers or formulas name: ${listed(used)}.`);
  const going = demoNames.filter((name) => !used.includes(name));
  const hasOwnRegions = stored.length > asLoaded.length;
  if (hasOwnRegions && going.length)
    edits.push(`The demo's regions, also if your files had the same: ${going.join("; ")}`);
  const staying = stored.filter(([name]) => !going.includes(name));
  setSetting(db, "regions", staying.length ? Object.fromEntries(staying) : undefined);
  touch(db, "structure");
}

/** The demo declares no years. But a file that does also declares all that were known until then, the demo's included. */
export function clearYears({ change: { db }, edits }: Clearing, yearsOfDemo: Set<number>): void {
  const declared = getSetting(db, "years") ?? [];
  const stillAnswered = yearsOfAnswers(db);
  const going = declared.filter((year) => yearsOfDemo.has(year) && !stillAnswered.includes(year));
  if (!going.length) return;
  const staying = declared.filter((year) => !going.includes(year));
  setSetting(db, "years", staying.length ? staying : undefined);
  edits.push(
    `${someOf(going.map(String), 12)} among the known years, where only the demo has answers. You can set them again under Data → Years`,
  );
}
