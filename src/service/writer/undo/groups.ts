// Undoing groups. One that was deleted and made anew is another group, though it has the same name.
import { someOf } from "../../../answers/wording";
import { existingActivity } from "../../history/changed-answers";
import { NamesSince } from "../../history/names-since";
import { deleteGroup, findGroup, putGroup, removedCompanies } from "../../store/companies";
import type { Db } from "../../store/database";
import { type NamingEntry, namingEntriesAfter } from "../../store/name-history";
import { type ChangedPart, partsOf, partsOfKind } from "../../store/outline";
import { boundFormulas, usersOfGroup } from "../bound-formulas";
import { bringBack } from "./companies";
import { isAsLeft, startOfChain, type Undoing } from "./undoing";

function isGroupAsLeft(undoing: Undoing, name: string, part: ChangedPart<"group">): boolean {
  const group = findGroup(undoing.change.db, name);
  if (group && part.after && !undoing.names.after.hasGroup(name)) {
    undoing.conflicts.push(`The group ${name} has been deleted since. The group that has this name now is another.`);
    return false;
  }
  return isAsLeft(undoing, `The group ${name}`, group, part);
}

/** A member that has been merged since is replaced by the company that it went into. */
export function restoreGroups(undoing: Undoing): void {
  for (const part of partsOfKind(undoing.parts, "group")) {
    if (!part.before || !isGroupAsLeft(undoing, part.before.name, part)) continue;
    const members = part.before.members.map((id) => undoing.names.before.company(id));
    bringBack(undoing, members);
    putGroup(undoing.change.db, part.before.name, members);
  }
}

/** A group whose members an undo has set, with the members that it was meant to get. */
interface RestoredGroup {
  name: string;
  meant: number[];
  /** Follows those through the merges since. */
  names: NamesSince;
}

/** Along a chain of undos, a group gets in turn the members from before and from after the first change. */
function restoredBy(db: Db, undo: NamingEntry, key: string): RestoredGroup | undefined {
  const { first, isInEffect: isRedo } = startOfChain(db, existingActivity(db, undo.id));
  const part = partsOfKind(partsOf(db, first.id), "group").find((group) => group.key === key);
  const group = isRedo ? part?.after : part?.before;
  return group && { name: group.name, meant: group.members, names: new NamesSince(db, first.id - Number(!isRedo)) };
}

/**
 * The groups that were last set by a later undo, while a company that comes back now was merged. They got the remaining
 * company in its place. To be called before this undo changes anything.
 */
export function groupsWithStandIns({ change: { db }, entry, parts }: Undoing): RestoredGroup[] {
  const returning = new Set(partsOfKind(parts, "companies")[0]?.before);
  if (!returning.size) return [];
  const lastChanges = new Map<string, NamingEntry>();
  for (const later of namingEntriesAfter(db, entry.id, []))
    for (const { key } of partsOfKind(later.parts, "group")) lastChanges.set(key, later);
  return [...lastChanges]
    .flatMap(([key, last]) => (last.undoes && restoredBy(db, last, key)) || [])
    .filter(({ name, meant }) => findGroup(db, name) && meant.some((id) => returning.has(id)));
}

/** Once the companies are back. */
export function replaceStandIns({ change: { db } }: Undoing, groups: RestoredGroup[]): void {
  const removed = removedCompanies(db);
  for (const { name, meant, names } of groups) {
    const members = meant.map((id) => names.company(id));
    putGroup(
      db,
      name,
      members.filter((id) => !removed.has(id)),
    );
  }
}

export function removeBroughtGroups(undoing: Undoing): void {
  const { db } = undoing.change;
  const brought = partsOfKind(undoing.parts, "group").filter(({ before }) => !before);
  const formulas = brought.length ? boundFormulas(db) : [];
  for (const part of brought) {
    const name = part.after?.name ?? "";
    if (!isGroupAsLeft(undoing, name, part)) continue;
    const users = usersOfGroup(formulas, name);
    if (users.length) undoing.kept.push(`The group ${name} stays, since it is used by ${someOf(users)}.`);
    else deleteGroup(db, name);
  }
}
