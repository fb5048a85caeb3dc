// What a proposal changes in its formulas: against the stored ones, and since the reviewer's last look.
import type { ReactNode } from "react";
import { counted } from "../../../answers/wording";
import { formulasOf, sameContent } from "../../../api/content";
import { isPending } from "../../../api/pending";
import type { Look, Proposal, ProposalDetail } from "../../../api/proposals";
import { Time } from "../../ui/values";
import { ContentDiff } from "../diffs/content-diff";
import { FormulaDiffs } from "./formula-diffs";

export function SinceLastLook({ look, proposal }: { look: Look; proposal: Proposal }): ReactNode {
  const [before, after] = [look.formulas, formulasOf(proposal)].map(
    (formulas) => new Map(formulas.map((formula) => [formula.name, formula])),
  );
  const changes = [...new Set([...after.keys(), ...before.keys()])]
    .map((name) => ({ name, before: before.get(name), after: after.get(name) }))
    .filter((change) => !change.before || !change.after || !sameContent(change.before, change.after));
  return (
    <section className="card stack" aria-label="Since you last looked">
      <h2>
        Revised since you looked at it, <Time at={look.at} />
      </h2>
      {look.note !== proposal.note && (
        <p className="prose">
          <span className="muted">Note:</span> <del>{look.note}</del> <ins>{proposal.note}</ins>
        </p>
      )}
      <FormulaDiffs changes={changes} />
      {!changes.length && <p className="muted">The formulas are as they were.</p>}
    </section>
  );
}

export function ProposedFormulas({
  detail: { proposal, current, othersCurrent },
}: {
  detail: ProposalDetail;
}): ReactNode {
  const replaced = [current, ...othersCurrent];
  const changes = formulasOf(proposal).map((after, index) => ({
    name: after.name,
    before: replaced[index] ?? undefined,
    after,
  }));
  const moved = changes.filter(({ before, after }) => (before?.version ?? 0) !== after.baseVersion);
  const isSeveral = changes.length > 1;
  return (
    <>
      {isPending(proposal) &&
        moved.map(({ name, before }) => (
          <p key={name} className="notice warned">
            {isSeveral ? name : "The formula"} has moved since this was written.{" "}
            {before
              ? `Approving replaces version ${before.version}, and what you see below is measured against that one.`
              : "It has been deleted, and approving creates it again."}
          </p>
        ))}
      <section className="card stack">
        <h2>
          {isSeveral
            ? `${counted(changes.length, "formula")}, approved together or not at all`
            : current
              ? `Changes from version ${current.version}`
              : "The formula"}
        </h2>
        {isSeveral ? <FormulaDiffs changes={changes} /> : <ContentDiff before={current} after={proposal} />}
      </section>
    </>
  );
}
