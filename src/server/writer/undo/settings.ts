// Undoing groups, rules, the known years, the region table and companies.
import { nameKey } from "../../../answers/names";
import { counted, someOf } from "../../../answers/wording";
import { loadStructure } from "../../store/catalog";
import {
  companiesWithData,
  deleteGroup,
  listGroups,
  loadCompanies,
  putGroup,
  setCompaniesRemoved,
} from "../../store/companies";
import { partsOfKind } from "../../store/outline";
import { listRules, putRule } from "../../store/rules";
import { getSetting, setSetting, touch } from "../../store/settings";
import { boundFormulas, usersOfGroup } from "../bound-formulas";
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
    if (part.kind === "companies") setCompaniesRemoved(db, part.before ?? [], false);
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
      setCompaniesRemoved(db, part.before.members, false);
      putGroup(db, name, part.before.members);
      continue;
    }
    const users = usersOfGroup(formulas, name);
    if (users.length) undoing.kept.push(`The group ${name} stays, since it is used by ${someOf(users)}.`);
    else deleteGroup(db, name);
  }
}

/** Last, since a company stays while anything names it. */
export function removeBroughtCompanies({ change: { db }, parts, kept }: Undoing): void {
  const brought = (partsOfKind(parts, "companies")[0]?.after ?? []).toSorted((a, b) => a - b);
  if (!brought.length) return;
  const inUse = new Set([
    ...companiesWithData(db, brought[0], brought[brought.length - 1]),
    ...listGroups(db).flatMap(({ members }) => members),
    ...boundFormulas(db).flatMap(({ references }) =>
      references.flatMap(({ company }) => (company.kind === "company" ? company.company.id : [])),
    ),
  ]);
  const staying = brought.filter((id) => inUse.has(id));
  if (staying.length) {
    const companies = loadCompanies(db);
    const names = someOf(staying.map((id) => companies.nameOf(id)));
    kept.push(
      `${counted(staying.length, "company stays", "companies stay")}, for later answers, groups or formulas: ${names}.`,
    );
  }
  setCompaniesRemoved(
    db,
    brought.filter((id) => !inUse.has(id)),
    true,
  );
}
