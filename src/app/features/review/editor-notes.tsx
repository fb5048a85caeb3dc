// What the editor says of the author's proposals.

import { type ReactNode, useMemo } from "react";
import { Link } from "wouter";
import { titleOf } from "../../../answers/metric";
import { someOf } from "../../../answers/wording";
import { formulasOf } from "../../../api/content";
import type { CatalogReply } from "../../../api/metrics";
import type { ProposalDetail } from "../../../api/proposals";
import { reviewPath, revisePath } from "../../state/paths";
import { useSession } from "../../state/queries";
import { usePending } from "../../state/revision-watch";
import { useCatalog, useDraft, usePlan } from "../../state/workbench/workbench";
import { currentQuery } from "../../ui/address";
import { Remarks } from "./remarks";

const MOST_LINKS = 6;

/** The saved formulas above these that no other formula reads. */
function topsAbove(names: string[], uses: CatalogReply["uses"]): string[] {
  const above = new Set(names);
  const readersOf = (name: string): string[] => Object.keys(uses).filter((reader) => uses[reader].includes(name));
  for (const name of above) for (const reader of readersOf(name)) above.add(reader);
  return [...above].filter((name) => !names.includes(name) && !readersOf(name).length);
}

/** While a proposal is revised: its comments, and the way to those of its formulas that this one does not read. */
export function RevisionNote({ detail: { proposal, comments } }: { detail: ProposalDetail }): ReactNode {
  const { uses } = useCatalog();
  const { own, beneath } = usePlan((plan) => plan);
  const names = useMemo(() => formulasOf(proposal).map(({ name }) => name), [proposal]);
  const tops = useMemo(() => topsAbove(names, uses), [names, uses]);
  const said = comments.filter(({ text }) => text).toReversed();
  const links = (lead: string, all: string[], query = ""): ReactNode => {
    const elsewhere = all.filter((name) => name !== own.name && !beneath.has(name));
    return (
      elsewhere.length > 0 && (
        <p className="line">
          {lead}
          {elsewhere.slice(0, MOST_LINKS).map((name) => (
            <Link key={name} href={revisePath(proposal.id, name) + query}>
              {titleOf(name)}
            </Link>
          ))}
          {elsewhere.length > MOST_LINKS && `and ${elsewhere.length - MOST_LINKS} more`}
        </p>
      )
    );
  };
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls
    <section className="editor-note stack" aria-label="Comments" tabIndex={0}>
      <Remarks comments={said} />
      <div className="line">
        <Link href={reviewPath(proposal.id)}>Back to the proposal</Link>
        {links("· Also in it:", names)}
        {links("· Revise it in the tree of:", tops, "?view=tree")}
      </div>
    </section>
  );
}

/** The results on screen know nothing of a proposal, which a person who has just made one would not expect. */
export function PendingNote(): ReactNode {
  const { account } = useSession();
  const { own, beneath } = usePlan((plan) => plan);
  const isSaved = useDraft(({ baseVersion }) => baseVersion > 0);
  const isHere = (name: string): boolean => name === own.name || beneath.has(name);
  const proposal = usePending().find(({ author, names }) => author === account.name && names.some(isHere));
  if (!proposal) return null;
  return (
    <p className="line editor-note">
      <span className="warned">
        Your proposed changes to {someOf(proposal.names.filter(isHere).map(titleOf), 3)} are not shown here.
      </span>
      <Link href={revisePath(proposal.id, isSaved ? own.name : undefined) + currentQuery()}>Revise the proposal</Link>
    </p>
  );
}
