// Two companies become one. The one that goes leaves its name behind as an alias.
import type { CompanyDetails } from "../../answers/company-details";
import { counted, formatValue, listed, shortened } from "../../answers/wording";
import type { ConflictChoice, Kept, Merge, Merged, MergeRequest } from "../../api/companies";
import { ConflictError, RefusedError, type ServiceError } from "../errors";
import { companyName, listGroups, putGroup, removeCompanies } from "../store/companies";
import {
  addAliases,
  addIdentifiers,
  detailsOf,
  identifiersOfCompany,
  removeIdentifier,
} from "../store/company-details";
import { existingCompany } from "../store/existing";
import { applyChange, type Change, type Context } from "./change";
import { type Merging, moveCells } from "./merge-cells";
import { recalculate } from "./recalculate";

const KEPT: Record<ConflictChoice, Kept> = { into: "into", first: "into", from: "from", last: "from", skip: "skip" };

function identifierCautions(from: CompanyDetails, into: Omit<CompanyDetails, "aliases">): string[] {
  const schemes = new Map(from.identifiers.map(({ scheme }) => [scheme.toLowerCase(), scheme]));
  return [...schemes].flatMap(([key, scheme]) => {
    const [ours, theirs] = [from, into].map(({ identifiers }) =>
      identifiers.filter((one) => one.scheme.toLowerCase() === key).map(({ value }) => value),
    );
    const isShared = ours.some((value) => theirs.some((other) => other.toLowerCase() === value.toLowerCase()));
    return theirs.length && !isShared
      ? `Their ${scheme} differs, so they may be two companies: ${from.name} has ${listed(ours)}, and ${into.name} has ${listed(theirs)}.`
      : [];
  });
}

function lossCautions({ linksBetween, countsReplaced }: Merging): string[] {
  const links = `${counted(linksBetween, "relationship between the two is", "relationships between the two are")} dropped, since the company would be related to itself.`;
  const counts = `${counted(countsReplaced, "number of related companies gives", "numbers of related companies give")} way to the other company's list of them.`;
  return [...(linksBetween ? [links] : []), ...(countsReplaced ? [counts] : [])];
}

function undecided({ from, into, disagreeing, answers }: Merge): ServiceError {
  const places = answers.slice(0, 3).map((answer) => {
    const values = [answer.from, answer.into].map((value) => shortened(formatValue(value)));
    return `${answer.metric}, ${answer.year}: ${values.join(" against ")}`;
  });
  return new ConflictError(
    `${from} and ${into} disagree in ${counted(disagreeing, "answer")}. ${places.join("; ")}${disagreeing > 3 ? "; …" : "."} Say which to keep with conflicts: "into" for those of ${into}, "from" for those of ${from}, or "skip" for neither.`,
    { disagreeing, answers },
  );
}

/**
 * For a change that recalculates afterwards. Without `conflicts`, answers that disagree are a 409. A trial lists them
 * instead, and keeps those of `intoId`.
 */
export function mergeCompanyIn(change: Change, fromId: number, intoId: number, conflicts?: ConflictChoice): Merge {
  const { db } = change;
  const from = detailsOf(db, fromId);
  // Not its aliases, of which it gains one with each merge.
  const into = { name: companyName(db, intoId), identifiers: identifiersOfCompany(db, intoId) };
  if (fromId === intoId)
    throw new RefusedError(`Both names lead to ${into.name}, and a company can't be merged into itself.`);
  const merging: Merging = {
    change,
    from: fromId,
    into: intoId,
    keeps: KEPT[conflicts ?? "into"],
    found: { moved: { answers: 0, overrides: 0, relationships: 0 }, alike: 0, disagreeing: 0, answers: [] },
    linksBetween: 0,
    countsReplaced: 0,
  };
  moveCells(merging);
  const cautions = [...identifierCautions(from, into), ...lossCautions(merging)];
  const merge = { from: from.name, into: into.name, ...merging.found, cautions };
  if (merge.disagreeing && !conflicts && !change.isTrial) throw undecided(merge);

  for (const { name, members } of listGroups(db))
    if (members.includes(fromId)) putGroup(db, name, [...members.filter((id) => id !== fromId), intoId]);
  for (const identifier of from.identifiers) removeIdentifier(db, fromId, identifier);
  addIdentifiers(db, intoId, from.identifiers);
  removeCompanies(db, [fromId]);
  addAliases(db, intoId, [from.name, ...from.aliases]);
  return merge;
}

export function mergeCompany(
  context: Context,
  actor: string,
  name: string,
  { into, conflicts, reason }: MergeRequest,
  { trial = false } = {},
): Promise<Merged> {
  const { db } = context;
  const fromId = existingCompany(db, name);
  const intoId = existingCompany(db, into);
  const what = `Merged the company ${companyName(db, fromId)} into ${companyName(db, intoId)}`;
  return applyChange(
    context,
    { actor, what, reason, trial, validated: !trial, undoRole: "reviewer" },
    async (change) => {
      const merge = mergeCompanyIn(change, fromId, intoId, conflicts);
      return { ...change.effect(await recalculate(change)), ...merge, others: change.describeOthers() };
    },
  );
}
