// The open draft and the formulas beneath it, as the tree, "Run" and "Save" need them.
import { proposedFormula } from "../../../api/content";
import type { FormulaVersion } from "../../../api/formulas";
import type { ProposedFormula } from "../../../api/proposals";
import { isTooLong } from "../../../formula/syntax/limits";
import { withFullNames } from "../../../formula/syntax/rewrite";
import type { Draft } from "../drafts/draft";
import { draftFrom } from "../drafts/draft-store";
import { allowTexts } from "../drafts/run-request";
import { editPath } from "../paths";
import type { Member, Plan } from "./plan";
import type { Bench } from "./workbench";

export function memberNamed({ own, beneath }: Plan, name: string): Member | undefined {
  return name === own.name ? own : beneath.get(name);
}

const plainVersions = new WeakMap<FormulaVersion, Draft>();

/** Its draft, or for a saved formula the draft that a change would start from. */
export function draftOf({ draft, saved }: Member): Draft | undefined {
  if (draft || !saved) return draft;
  if (!plainVersions.has(saved))
    plainVersions.set(saved, draftFrom(editPath(saved.name), saved.name, saved.version, saved));
  return plainVersions.get(saved);
}

/** The person has pressed "Run" for the open draft and for these. */
export function run({ draft, others }: Bench, members: Member[]): void {
  allowTexts(members.flatMap(({ saved }) => saved ?? []));
  others
    .getState()
    .put(...members.flatMap((member) => (member.draft && !member.mayRun ? { ...member.draft, live: true } : [])));
  draft.setState({ live: true });
}

/** As the server takes it, with its short names replaced. */
export function asProposed(draft: Draft, { catalog }: Plan): ProposedFormula {
  const text = isTooLong(draft.text) ? draft.text : withFullNames(draft.text, catalog, draft.shortNames);
  return proposedFormula({ ...draft, name: draft.name.trim(), text });
}
