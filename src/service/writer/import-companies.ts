// The companies of an import: new ones, their aliases and identifiers, and stored ones that are said to be the same.
import { counted, formatValue, quoted } from "../../answers/wording";
import type { ImportReport } from "../../api/data";
import type { Choices } from "../../files/choices";
import type { Bundle } from "../../files/settle/bundle";
import { RefusedError } from "../errors";
import { companyCount, ensureCompanies, listGroups, putGroup } from "../store/companies";
import { addAliases, addIdentifiers } from "../store/company-details";
import type { Db } from "../store/database";
import { existingCompany } from "../store/existing";
import { type Change, stepper } from "./change";
import { mergeCompanyIn } from "./merge-company";

/**
 * A merge reads every group and rewrites those of the company that goes. So the groups are emptied while `merge` runs,
 * and filled again once. `merge` gives, for each company that went, the one that it became.
 */
function withGroupsAside(db: Db, merge: () => Map<number, number>): void {
  const groups = listGroups(db);
  for (const { name } of groups) putGroup(db, name, []);
  const became = merge();
  for (const { name, members } of groups)
    putGroup(
      db,
      name,
      members.map((id) => became.get(id) ?? id),
    );
}

/** For each company that went, the one that it became. That one stays, since the choice `same` follows a chain to its end. */
function mergeStored(
  change: Change,
  { merges, companies, files }: Bundle,
  choices: Choices,
  report: ImportReport,
): Map<number, number> {
  const { db } = change;
  const conflicts = choices.conflicts?.["*"];
  const file = files[0]?.name ?? "";
  const became = new Map<number, number>();
  const step = stepper(change, "Merging the companies", merges.length);
  for (const { from, into } of merges) {
    step();
    const fromId = existingCompany(db, from);
    const [intoId] = ensureCompanies(db, [companies[into]]);
    const { disagreeing, answers, cautions } = mergeCompanyIn(change, fromId, intoId, conflicts ?? "first");
    became.set(fromId, intoId);
    for (const message of cautions) report.problems.push({ severity: "warning", file, message });
    if (!disagreeing) continue;
    const [first] = answers;
    const values = [first.into, first.from].map((value) => quoted(formatValue(value)));
    const message = `The stored companies ${companies[into]} and ${from} disagree in ${counted(disagreeing, "answer")}, such as ${first.metric}, ${first.year}: first ${values[0]}, last ${values[1]}.`;
    report.problems.push(
      conflicts
        ? { severity: "warning", file, message }
        : { severity: "error", file, message, choice: { kind: "conflicts", key: "*" } },
    );
    if (!conflicts) report.errors++;
  }
  if (report.errors) throw new RefusedError("Companies that are to be one disagree.");
  return became;
}

/** The store's id for each of the bundle's. */
export function importCompanies(change: Change, bundle: Bundle, choices: Choices, report: ImportReport): Int32Array {
  const { db } = change;
  if (bundle.merges.length)
    withGroupsAside(db, () => change.recordTogether(() => mergeStored(change, bundle, choices, report)));
  const before = companyCount(db);
  const ids = ensureCompanies(db, bundle.companies);
  report.newCompanies = companyCount(db) - before;
  const step = stepper(change, "Storing the companies", bundle.companyDetails.size);
  for (const [id, { aliases, identifiers }] of bundle.companyDetails) {
    step();
    addAliases(db, ids[id], aliases);
    addIdentifiers(db, ids[id], identifiers);
  }
  return ids;
}
