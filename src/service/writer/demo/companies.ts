// The demo's group and companies. They go after the metrics, when it is clear what still needs them.
import type { Group } from "../../../answers/catalog";
import { nameKey } from "../../../answers/names";
import { counted, someOf } from "../../../answers/wording";
import {
  companiesWithData,
  companyNames,
  deleteGroup,
  findGroup,
  listGroups,
  removeCompanies,
  removedCompanies,
} from "../../store/companies";
import { detailsOf, removeAlias, removeIdentifier } from "../../store/company-details";
import { listMetrics } from "../../store/metrics";
import { partsOfKind } from "../../store/outline";
import { boundFormulas, usersOfGroup } from "../bound-formulas";
import { isSame } from "../undo/undoing";
import type { Clearing } from "./clearing";

/** As they were loaded, without any that was deleted and made anew. To be called before anything is changed. */
export function findLoadedGroups({ loads }: Clearing): Group[] {
  return loads.flatMap(({ parts, names }) =>
    partsOfKind(parts, "group").flatMap(({ after }) => (after && names.hasGroup(after.name) ? after : [])),
  );
}

export function clearGroups({ change: { db }, edits, held }: Clearing, groups: Group[]): void {
  for (const { name, members } of groups) {
    const scoped = listMetrics(db).filter(({ applicability }) => nameKey(applicability?.group ?? "") === nameKey(name));
    const users = new Set([...usersOfGroup(boundFormulas(db), name), ...scoped.map((metric) => metric.name)]);
    if (users.size) {
      held.push(
        `The group ${name} stays, since it is used by ${someOf([...users])}. Use another group there, then clear the demo again.`,
      );
      continue;
    }
    if (!isSame(findGroup(db, name)?.members, members)) edits.push(`The edited members of the group ${name}`);
    deleteGroup(db, name);
  }
}

/** A company's new name leaves the old one as an alias, so a rename is noted here too. */
function removeDetails({ change: { db }, edits }: Clearing, ids: Set<number>): void {
  const edited: string[] = [];
  for (const id of ids) {
    const { name, aliases, identifiers } = detailsOf(db, id);
    for (const alias of aliases) removeAlias(db, alias);
    for (const identifier of identifiers) removeIdentifier(db, id, identifier);
    if (aliases.length || identifiers.length) edited.push(name);
  }
  if (edited.length) edits.push(`The new names, aliases or identifiers of ${someOf(edited)}`);
}

export function clearCompanies(clearing: Clearing): void {
  const { change, companies, adopted, held } = clearing;
  const { db } = change;
  const removed = removedCompanies(db);
  const going = new Set([...companies].filter((id) => !removed.has(id)));
  if (!going.size) return;
  /** Those of `ids` that were to go now stay, and are named in a sentence that ends with `why`. */
  const keep = (ids: number[], sentences: string[], why: string): void => {
    const staying = ids.filter((id) => going.delete(id));
    const names = someOf(companyNames(db, staying));
    if (staying.length)
      sentences.push(`${counted(staying.length, "company stays", "companies stay")} (${names}), ${why}`);
  };

  keep(
    companiesWithData(db, Math.min(...going), Math.max(...going)),
    adopted,
    "with only your own answers. If you meant the invented company, remove those answers before you clear the demo.",
  );
  for (const { name, members } of listGroups(db))
    keep(members, held, `for the group ${name}. Change or delete that group, then clear the demo again.`);
  for (const { metric, references } of boundFormulas(db)) {
    const named = references.flatMap(({ company }) => (company.kind === "company" ? company.company.id : []));
    keep(named, held, `for the formula ${metric.name}. Change or delete that formula, then clear the demo again.`);
  }
  removeDetails(clearing, going);
  removeCompanies(db, going);
}
