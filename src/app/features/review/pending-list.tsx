// The proposals that are not closed yet, on the pages where people look for them.
import type { ReactNode } from "react";
import { Link } from "wouter";
import { counted, shortened } from "../../../answers/wording";
import type { Pending } from "../../../api/proposals";
import { reviewPath } from "../../state/paths";
import { usePending } from "../../state/revision-watch";
import { MetricName, Time } from "../../ui/values";
import { Status } from "./status";

export function ProposalName({ names: [first, ...others] }: { names: string[] }): ReactNode {
  return (
    <>
      <MetricName name={first} />
      {others.length > 0 && ` and ${counted(others.length, "more formula")}`}
    </>
  );
}

export function PendingList({ title, shows }: { title: string; shows: (proposal: Pending) => boolean }): ReactNode {
  const proposals = usePending().filter(shows);
  if (!proposals.length) return null;
  return (
    <section className="card stack" aria-label={title}>
      <h2>{title}</h2>
      {proposals.map(({ id, names, author, status, note, at }) => (
        <div key={id} className="line">
          <Link href={reviewPath(id)} className="breaks">
            <ProposalName names={names} />
          </Link>
          <Status status={status} />
          <span className="muted breaks">
            by {author}, <Time at={at} />
            {note && `: ${shortened(note, 80)}`}
          </span>
        </div>
      ))}
    </section>
  );
}
