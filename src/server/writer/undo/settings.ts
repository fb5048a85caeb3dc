// Undoing groups, rules, the known years and the region table.
import { nameKey } from "../../../answers/names";
import { someOf } from "../../../answers/wording";
import { loadStructure } from "../../store/catalog";
import { companyName, deleteGroup, findCompany, putGroup, removedCompanies } from "../../store/companies";
import { partsOfKind } from "../../store/outline";
import { listRules, putRule } from "../../store/rules";
import { getSetting, setSetting, touch } from "../../store/settings";
import { boundFormulas, usersOfGroup } from "../bound-formulas";
import { bringBack } from "./companies";
import { isAsLeft, type Undoing } from "./undoing";

export function restoreSettings(undoing: Undoing): void {
  const { db } = undoing.change;
  for (const part of undoing.parts) {
    if (part.kind === "years" && isAsLeft(undoing, "The list of known years", getSetting(db, "years"), part))
      setSetting(db, "years", part.before);
    if (part.kind === "regions" && isAsLeft(undoing, "The region table", getSetting(db, "regions"), part)) {
      setSetting(db, "regions", part.before);
      touch(db, "structure");
    }
    if (part.kind === "rule") {
      const name = (part.before ?? part.after)?.name ?? "";
      const stored = listRules(db).find((rule) => nameKey(rule.name) === part.key);
      if (isAsLeft(undoing, `The rule ${name}`, stored && { ...stored, version: undefined }, part))
        putRule(db, name, part.before);
    }
  }
}

/** After the formulas, since a group that one of them uses stays. */
export function restoreGroups(undoing: Undoing): void {
  const { db } = undoing.change;
  const parts = partsOfKind(undoing.parts, "group");
  if (!parts.length) return;
  const { groups } = loadStructure(db);
  const formulas = boundFormulas(db);
  for (const part of parts) {
    const name = (part.before ?? part.after)?.name ?? "";
    const group = groups.get(name);
    if (!isAsLeft(undoing, `The group ${name}`, group, part)) continue;
    if (part.before) {
      // A member that has been merged since is replaced by the company that it went into.
      const removed = removedCompanies(db);
      const members = part.before.members.map((id) =>
        removed.has(id) ? (findCompany(db, companyName(db, id)) ?? id) : id,
      );
      bringBack(db, members);
      putGroup(db, name, members);
      continue;
    }
    const users = usersOfGroup(formulas, name);
    if (users.length) undoing.kept.push(`The group ${name} stays, since it is used by ${someOf(users)}.`);
    else deleteGroup(db, name);
  }
}
