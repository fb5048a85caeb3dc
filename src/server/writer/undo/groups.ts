// Undoing groups. One that was deleted and made anew is another group, though it has the same name.
import { someOf } from "../../../answers/wording";
import { deleteGroup, findGroup, putGroup } from "../../store/companies";
import { type ChangedPart, partsOfKind } from "../../store/outline";
import { boundFormulas, usersOfGroup } from "../bound-formulas";
import { bringBack } from "./companies";
import { isAsLeft, type Undoing } from "./undoing";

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
