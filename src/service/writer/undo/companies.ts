// Undoing companies: which there are, and their names, aliases and identifiers.
import { nameKey } from "../../../answers/names";
import { counted, quoted, someOf } from "../../../answers/wording";
import { ConflictError } from "../../errors";
import {
  companiesWithData,
  companyName,
  companyNames,
  companyWithAlias,
  findCompany,
  listGroups,
  removeCompanies,
  removedCompanies,
  reviveCompany,
} from "../../store/companies";
import {
  addAliases,
  addIdentifiers,
  companiesWithDetails,
  removeAlias,
  removeIdentifier,
} from "../../store/company-details";
import type { Db } from "../../store/database";
import type { Detail, DetailKind } from "../../store/detail-log";
import { partsOfKind } from "../../store/outline";
import { type BoundFormula, boundFormulas } from "../bound-formulas";
import { setCompanyName } from "../edit-company";
import type { Undoing } from "./undoing";

function detailsIn({ parts }: Undoing, kind: DetailKind): { went: Detail[]; came: Detail[] } {
  const [part] = partsOfKind(parts, kind);
  return { went: part?.before ?? [], came: part?.after ?? [] };
}

function noteChanged({ conflicts }: Undoing, singular: string, plural: string, names: string[]): void {
  if (names.length)
    conflicts.push(`${counted(names.length, `${singular} has`, `${plural} have`)} changed since: ${someOf(names)}.`);
}

/** The ids that don't stand for the company that the change knew: it is removed, or a new one has its id. */
export function absentCompanies({ change, names }: Undoing): Set<number> {
  return new Set([...removedCompanies(change.db), ...names.before.replacedCompanies]);
}

/** Nothing can be skipped where a name is taken: the company's answers would have nowhere to go. */
export function bringBack({ change: { db }, names }: Undoing, ids: Iterable<number>): void {
  const removed = removedCompanies(db);
  for (const id of ids) {
    if (!removed.delete(id) && !names.before.replacedCompanies.has(id)) continue;
    const name = companyName(db, id);
    const holder = findCompany(db, name);
    if (holder !== undefined) {
      const holdersName = companyName(db, holder);
      const other = nameKey(holdersName) === nameKey(name) ? "a newer company" : holdersName;
      const message = `The company ${name} can't come back while ${quoted(name)} stands for ${other}. First undo the later merge, rename or import that made it so.`;
      throw new ConflictError(message, { changedSince: 0, answers: [], conflicts: [message] });
    }
    reviveCompany(db, id);
  }
}

function removeBroughtDetails(undoing: Undoing): void {
  const { db } = undoing.change;
  const aliases = detailsIn(undoing, "aliases");
  const earlier = new Map(aliases.went.map(([company, alias]) => [alias, company]));
  const moved: string[] = [];
  for (const [company, alias] of aliases.came) {
    const holder = companyWithAlias(db, alias);
    if (holder === company) removeAlias(db, alias);
    else if (holder !== undefined && holder !== earlier.get(alias)) moved.push(alias);
  }
  noteChanged(undoing, "alias", "aliases", moved);

  const removed = removedCompanies(db);
  const merged: string[] = [];
  for (const [company, value, scheme] of detailsIn(undoing, "identifiers").came) {
    if (!removed.has(company)) removeIdentifier(db, company, { scheme, value });
    else if (findCompany(db, companyName(db, company)) !== undefined) merged.push(`${scheme} ${value}`);
  }
  noteChanged(undoing, "identifier", "identifiers", merged);
}

function restoreNames(undoing: Undoing): void {
  const { change, entry, conflicts } = undoing;
  const { db } = change;
  const { went, came } = detailsIn(undoing, "names");
  for (const [id, name] of went) {
    const given = came.find(([company]) => company === id)?.[1] ?? "";
    const now = companyName(db, id);
    const isFree = (findCompany(db, name) ?? id) === id;
    if (now === given && findCompany(db, given) === id && isFree) {
      removeAlias(db, name);
      setCompanyName(change, id, name);
    } else if (!entry.undone || now !== name) {
      const cause = isFree ? "has changed since" : `can't be ${quoted(name)} again, since that stands for another now`;
      conflicts.push(`The name of ${given} ${cause}.`);
      // The alias that the rename left behind is needed for as long as the name stays.
      if (isFree && !removedCompanies(db).has(id)) addAliases(db, id, [name]);
    }
  }
}

/** Early, for the formulas that use them. `restoreDetails` sees to the others. */
function restoreFreeAliases(undoing: Undoing): void {
  const { db } = undoing.change;
  const absent = absentCompanies(undoing);
  for (const [company, alias] of detailsIn(undoing, "aliases").went)
    if (!absent.has(company) && findCompany(db, alias) === undefined) addAliases(db, company, [alias]);
}

/** The aliases that the change brought go first, since one may be the name that a company needs again. */
export function restoreCompanies(undoing: Undoing): void {
  removeBroughtDetails(undoing);
  restoreNames(undoing);
  bringBack(undoing, partsOfKind(undoing.parts, "companies")[0]?.before ?? []);
  restoreFreeAliases(undoing);
}

/** Those that formulas name, also by an alias that the undo has just removed. */
function namedInFormulas(db: Db, earlier: BoundFormula[]): number[] {
  const formulas = boundFormulas(db);
  const texts = new Map(formulas.map(({ metric, text }) => [metric.id, text]));
  return [...formulas, ...earlier.filter(({ metric, text }) => texts.get(metric.id) === text)].flatMap(
    ({ references }) => references.flatMap(({ company }) => (company.kind === "company" ? company.company.id : [])),
  );
}

/** A company stays while anything names it. `formulas` are those from before the undo. */
export function removeBroughtCompanies(undoing: Undoing, formulas: BoundFormula[]): void {
  const { change, parts, kept } = undoing;
  const { db } = change;
  const brought = (partsOfKind(parts, "companies")[0]?.after ?? []).toSorted((a, b) => a - b);
  if (!brought.length) return;
  // Where this merges a company again, formulas follow it by its alias.
  const merging = new Set(detailsIn(undoing, "aliases").went.map(([, alias]) => findCompany(db, alias)));
  const inUse = new Set([
    ...companiesWithData(db, brought[0], brought[brought.length - 1]),
    ...listGroups(db).flatMap(({ members }) => members),
    ...companiesWithDetails(db),
    ...namedInFormulas(db, formulas).filter((id) => !merging.has(id)),
  ]);
  const staying = brought.filter((id) => inUse.has(id));
  if (staying.length)
    kept.push(
      `${counted(staying.length, "company stays", "companies stay")}, for later answers, groups, formulas, aliases or identifiers: ${someOf(companyNames(db, staying))}.`,
    );
  removeCompanies(
    db,
    brought.filter((id) => !inUse.has(id)),
  );
}

/** An alias can't come back while a company has that name. */
export function restoreDetails(undoing: Undoing): void {
  const { db } = undoing.change;
  const absent = absentCompanies(undoing);
  const aliases: string[] = [];
  for (const [company, alias] of detailsIn(undoing, "aliases").went) {
    if (absent.has(company) || (findCompany(db, alias) ?? company) !== company) aliases.push(alias);
    else addAliases(db, company, [alias]);
  }
  if (aliases.length)
    undoing.conflicts.push(`${someOf(aliases.map(quoted))} can't be an alias again, since a company has changed.`);

  const identifiers: string[] = [];
  for (const [company, value, scheme] of detailsIn(undoing, "identifiers").went) {
    if (absent.has(company)) identifiers.push(`${scheme} ${value}`);
    else addIdentifiers(db, company, [{ scheme, value }]);
  }
  if (identifiers.length) undoing.conflicts.push(`${someOf(identifiers)} can't come back, since the company is gone.`);
}
