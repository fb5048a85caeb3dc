// The names among a researched metric's properties: its group, and its other spellings.
import type { Applicability } from "../../../answers/metric";
import { nameKey } from "../../../answers/names";
import { quoted } from "../../../answers/wording";
import { findGroup } from "../../store/companies";
import { listMetrics, type StoredMetric } from "../../store/metrics";
import { isSame, type Undoing } from "./undoing";

/** A scope that comes back, without its group if another has taken that one's name. */
function withOwnGroup(
  { change, names, conflicts }: Undoing,
  metric: string,
  scope?: Applicability,
): Applicability | undefined {
  const { group, years } = scope ?? {};
  if (!group || !names.before.past.groups.get(group)) return scope;
  if (!findGroup(change.db, group) || names.before.hasGroup(group)) return scope;
  conflicts.push(
    `${metric} can't apply to the group ${group} again, since the group that has this name now is another.`,
  );
  return years && { years };
}

/** Whether imports have since come to read a spelling as another metric. If so, that is noted. */
function isAliasTaken({ change, names, conflicts }: Undoing, { id, name }: StoredMetric, alias: string): boolean {
  const holdsIt = (other: StoredMetric): boolean =>
    other.id !== id && (other.aliases ?? []).map(nameKey).includes(nameKey(alias));
  const earlierHolders = new Set(names.before.past.metrics.items.filter(holdsIt).map((other) => other.id));
  const holder = listMetrics(change.db).find((other) => holdsIt(other) && !earlierHolders.has(other.id));
  if (holder) conflicts.push(`${quoted(alias)} can't stand for ${name} again, since it stands for ${holder.name} now.`);
  return holder !== undefined;
}

/** What to store for `restored`. What it has in common with `now` does not come back, and is left alone. */
export function withOwnNames(undoing: Undoing, restored: StoredMetric, now?: StoredMetric): StoredMetric {
  const { name, applicability } = restored;
  const aliases = restored.aliases?.filter(
    (alias) => now?.aliases?.includes(alias) || !isAliasTaken(undoing, restored, alias),
  );
  const isScopeAsNow = isSame(applicability, now?.applicability);
  return {
    ...restored,
    applicability: isScopeAsNow ? applicability : withOwnGroup(undoing, name, applicability),
    aliases: aliases?.length ? aliases : undefined,
  };
}
