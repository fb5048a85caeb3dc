// With accounts, a save is a proposal until someone else approves it.
import { createHash } from "node:crypto";
import { nameKey } from "../../answers/names";
import type { LineDiagnostic } from "../../api/common";
import type { Impact, Proposed, Saved, SaveRequest } from "../../api/formulas";
import { isPending } from "../../api/pending";
import type { Comment, Proposal, Review } from "../../api/proposals";
import type { Account } from "../../api/roles";
import { existingProposal, proposalDetail } from "../proposal-detail";
import { RequestError } from "../request-error";
import { type Db, now } from "../store/database";
import { contentOf } from "../store/formulas";
import { addComment, listComments, listProposals, putProposal } from "../store/proposals";
import { applyChange, type Context } from "./change";
import { completed, confirm, saveFormula } from "./save-formula";

function pendingProposal(db: Db, id: number): Proposal {
  const proposal = existingProposal(db, id);
  if (!isPending(proposal)) throw new RequestError(409, `This proposal is ${proposal.status} already.`);
  return proposal;
}

function isOwn({ author }: Proposal, { name }: Account): boolean {
  return nameKey(author) === nameKey(name);
}

/** An author's second proposal for a formula revises the first. */
export async function propose(
  context: Context,
  account: Account,
  written: string,
  request: SaveRequest,
): Promise<Proposed> {
  const { db } = context;
  const { name, impact } = await saveFormula(context, account.name, written, request, {
    trial: true,
    what: `Proposed the formula ${written}`,
  });
  return db.write(() => {
    const earlier = listProposals(db, 0).find(
      (proposal) => isOwn(proposal, account) && nameKey(proposal.name) === nameKey(name),
    );
    const { baseVersion, note = earlier?.note ?? "" } = request;
    const proposal = putProposal(db, {
      ...completed(db, name, request),
      id: earlier?.id,
      name,
      baseVersion,
      author: account.name,
      note,
      status: "open",
      at: now(),
    });
    if (earlier) addComment(db, proposal, account.name, "revised", request.note);
    return { name, proposal, impact };
  });
}

/** Covers the impact and the content, and also the note and each request for changes. Plain comments are no part. */
function withSeen(db: Db, { id, note, status }: Proposal, impact: Impact): Impact {
  const deeds = listComments(db, id).flatMap((comment) => (comment.kind === "comment" ? [] : comment.id));
  const all = JSON.stringify([impact.fingerprint, note, status, deeds]);
  return { ...impact, fingerprint: createHash("sha256").update(all).digest("hex") };
}

/** What approving would do today. */
export async function previewProposal(context: Context, id: number): Promise<Review> {
  const detail = proposalDetail(context.db, id);
  const { proposal } = detail;
  if (!isPending(proposal)) return detail;
  try {
    const saved = await applyChange(context, { actor: "", what: "", trial: true }, (change) =>
      confirm(change, proposal.name, contentOf(proposal), proposal, true),
    );
    const impact = withSeen(context.db, proposal, saved.impact);
    return { ...detail, impact, seen: impact.fingerprint };
  } catch (thrown) {
    if (!(thrown instanceof RequestError && "diagnostics" in thrown.details)) throw thrown;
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
  const { name, author } = existingProposal(db, id);
  return applyChange(
    context,
    { actor: account.name, what: `Approved proposal ${id} by ${author}, for ${name}`, validated: true },
    async (change) => {
      const proposal = pendingProposal(db, id);
      const own = isOwn(proposal, account);
      if (own && account.role !== "admin")
        throw new RequestError(403, "Nobody but an admin approves their own proposal. Ask another reviewer.");
      const saved = await confirm(
        change,
        proposal.name,
        contentOf(proposal),
        { author, approver: account.name, note: proposal.note },
        true,
      );
      const impact = withSeen(db, proposal, saved.impact);
      if (impact.fingerprint !== seen) {
        throw new RequestError(
          409,
          "The proposal, its review, the formula that it replaces, or its impact has changed since you looked. Look again before you approve.",
        );
      }
      putProposal(db, { ...proposal, status: "approved", baseVersion: saved.version - 1 });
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
      throw new RequestError(403, "Only its author or an admin can withdraw a proposal.");
    if (kind !== "comment") putProposal(db, { ...proposal, status: kind });
    addComment(db, id, account.name, kind, text);
  });
}
