// With accounts, a save is a proposal until someone else approves it.

import { encodeColumn } from "../../answers/column-bytes";
import { nameKey } from "../../answers/names";
import { listed, someOf } from "../../answers/wording";
import type { LineDiagnostic } from "../../api/common";
import { formulasOf } from "../../api/content";
import type { Impact, Proposed, Saved, SaveSeveral } from "../../api/formulas";
import { isPending } from "../../api/pending";
import type { Comment, Proposal, ProposedFormula, Review } from "../../api/proposals";
import type { Account } from "../../api/roles";
import { ConflictError, ForbiddenError, ServiceError } from "../errors";
import { existingProposal, proposalDetail } from "../reports/proposal-detail";
import { sha256Of } from "../sha256";
import { answerColumn } from "../store/columns";
import { type Db, now } from "../store/database";
import { existingMetric } from "../store/existing";
import {
  addComment,
  formulasAsProposed,
  listComments,
  listProposals,
  noteLook,
  putProposal,
  rewriteProposal,
  setFormulasAsProposed,
  setStranded,
} from "../store/proposals";
import { applyChange, type Context } from "./change";
import { savableFormulas } from "./proposal-names";
import { confirm, describeFormulas, requestedFormulas, saveFormulas } from "./save-formula";

function pendingProposal(db: Db, id: number): Proposal {
  const proposal = existingProposal(db, id);
  if (!isPending(proposal)) throw new ConflictError(`This proposal is ${proposal.status} already.`);
  return proposal;
}

function isOwn({ author }: Proposal, { name }: Account): boolean {
  return nameKey(author) === nameKey(name);
}

/** The author's pending proposal that a request revises, if there is one, with those of its formulas that stay in it. */
function revisionBy(db: Db, account: Account, request: SaveSeveral): { earlier?: Proposal; beside: ProposedFormula[] } {
  const keys = new Set(request.formulas.map(({ name }) => nameKey(name)));
  const isRequested = ({ name }: ProposedFormula): boolean => keys.has(nameKey(name));
  const touched = listProposals(db, 0).filter(
    (proposal) =>
      isOwn(proposal, account) && (proposal.id === request.proposal || formulasOf(proposal).some(isRequested)),
  );
  if (touched.length > 1) {
    const names = listed(touched.map(({ id, name }) => `${id} (${name})`));
    throw new ConflictError(`These formulas are in several of your proposals: ${names}. Withdraw all but one first.`);
  }
  const [earlier] = touched;
  const stays = earlier && earlier.id !== request.proposal;
  return { earlier, beside: stays ? savableFormulas(db, earlier, (formula) => !isRequested(formula)) : [] };
}

/** What saving or proposing would do. */
export async function previewSave(context: Context, account: Account, request: SaveSeveral): Promise<Impact> {
  const { beside } = revisionBy(context.db, account, request);
  return (await saveFormulas(context, account.name, request, { trial: true, beside })).impact;
}

/** An author's second proposal for a formula revises the first, whose other formulas stay in it. */
export async function propose(context: Context, account: Account, request: SaveSeveral): Promise<Proposed> {
  const { db } = context;
  const { earlier, beside } = revisionBy(db, account, request);
  const what = `Proposed ${describeFormulas(request.formulas)}`;
  const { name, impact } = await saveFormulas(context, account.name, request, { trial: true, what, beside });
  return db.write(() => {
    // What is calculated last is at the top, and names the proposal.
    const height = (formula: ProposedFormula): number => impact.formulas.indexOf(formula.name);
    const [first, ...others] = [...requestedFormulas(db, request), ...beside].sort((a, b) => height(b) - height(a));
    const note = request.note ?? earlier?.note ?? "";
    const proposal = putProposal(db, {
      ...first,
      others,
      id: earlier?.id,
      author: account.name,
      note,
      status: "open",
      at: now(),
    });
    setStranded(db, proposal, undefined);
    const unrevised = formulasAsProposed(db, proposal).filter((one) => beside.some((kept) => kept.name === one.name));
    setFormulasAsProposed(db, proposal, unrevised);
    if (earlier) addComment(db, proposal, account.name, "revised", request.note);
    return { name, proposal, impact };
  });
}

/** Covers the impact and the content, and also the note and each request for changes. Plain comments are no part. */
function withSeen(db: Db, { id, note, status }: Proposal, impact: Impact): Impact {
  const deeds = listComments(db, id).flatMap((comment) => (comment.kind === "comment" ? [] : comment.id));
  const all = JSON.stringify([impact.fingerprint, note, status, deeds]);
  return { ...impact, fingerprint: sha256Of(all) };
}

const TRIAL = { actor: "", what: "", trial: true };

/** The answers that a metric would have once the proposal is approved, as `encodeColumn` writes them. */
export function proposedColumn(context: Context, id: number, name: string): Promise<Uint8Array> {
  const { db } = context;
  const proposal = pendingProposal(db, id);
  return applyChange(context, TRIAL, async (change) => {
    await confirm(change, savableFormulas(db, proposal), proposal);
    return encodeColumn(answerColumn(db, existingMetric(db, name)));
  });
}

/** What approving would do today, and what the proposal was when this account last saw it otherwise. */
export async function previewProposal(context: Context, account: Account, id: number): Promise<Review> {
  const { db } = context;
  const shown = proposalDetail(db, id);
  const { proposal } = shown;
  if (!isPending(proposal)) return shown;
  const detail = { ...shown, lastLook: await db.write(() => noteLook(db, proposal, account.name)) };
  try {
    const saved = await applyChange(context, TRIAL, (change) =>
      confirm(change, savableFormulas(db, proposal), proposal, true),
    );
    const impact = withSeen(db, proposal, saved.impact);
    return { ...detail, impact, seen: impact.fingerprint };
  } catch (thrown) {
    if (!(thrown instanceof ServiceError && "diagnostics" in thrown.details)) throw thrown;
    return { ...detail, diagnostics: thrown.details.diagnostics as LineDiagnostic[] };
  }
}

export function approve(
  context: Context,
  account: Account,
  id: number,
  { seen, text }: { seen: string; text?: string },
): Promise<Saved> {
  const { db } = context;
  const asked = existingProposal(db, id);
  const { author } = asked;
  const names = someOf(formulasOf(asked).map(({ name }) => name));
  return applyChange(
    context,
    { actor: account.name, what: `Approved proposal ${id} by ${author}, for ${names}`, validated: true },
    async (change) => {
      const proposal = pendingProposal(db, id);
      const own = isOwn(proposal, account);
      if (own && account.role !== "admin")
        throw new ForbiddenError("Nobody but an admin approves their own proposal. Ask another reviewer.");
      const saved = await confirm(
        change,
        savableFormulas(db, proposal),
        { author, approver: account.name, note: proposal.note },
        true,
      );
      const impact = withSeen(db, proposal, saved.impact);
      if (impact.fingerprint !== seen) {
        throw new ConflictError(
          "The proposal, its review, the formula that it replaces, or its impact has changed since you looked. Look again before you approve.",
        );
      }
      rewriteProposal(db, { ...proposal, status: "approved" }, (formula, index) => ({
        ...formula,
        baseVersion: saved.formulas[index].version - 1,
      }));
      addComment(db, id, account.name, own ? "approved own" : "approved", text);
      return { ...saved, impact };
    },
  );
}

export function remark(
  { db }: Context,
  account: Account,
  id: number,
  kind: Extract<Comment["kind"], "comment" | "changes requested" | "withdrawn">,
  text?: string,
): Promise<void> {
  return db.write(() => {
    const proposal = kind === "comment" ? existingProposal(db, id) : pendingProposal(db, id);
    if (kind === "withdrawn" && !isOwn(proposal, account) && account.role !== "admin")
      throw new ForbiddenError("Only its author or an admin can withdraw a proposal.");
    if (kind !== "comment") putProposal(db, { ...proposal, status: kind });
    addComment(db, id, account.name, kind, text);
  });
}
