import { type ReactNode, useState } from "react";
import type { ProposalDetail } from "../../../api/proposals";
import { ApiError, request } from "../../../api/request";
import { useChange, useSession } from "../../state/queries";
import { TextField } from "../../ui/form";
import { Problem } from "../../ui/states";
import { ServerProgress } from "../changes/server-progress";
import { Remarks } from "./remarks";
import "./review.css";

interface Props {
  detail: ProposalDetail;
  isPending: boolean;
  /** Proof of the impact on screen, without which nobody can approve. */
  seen?: string;
  /** When the person last saw it, before it was revised. */
  lastLookAt?: string;
  onStale: () => unknown;
}

export function Discussion({ detail: { proposal, comments }, isPending, seen, lastLookAt, onStale }: Props): ReactNode {
  const { account, may } = useSession();
  const [text, setText] = useState("");
  const isOwn = account.name === proposal.author;
  const act = useChange(
    async (path: string) => {
      if (!text.trim() && (path === "comments" || path === "request-changes"))
        throw new Error("Write a comment first.");
      await request("POST", `/api/proposals/${proposal.id}/${path}`, { seen, text: text.trim() || undefined }).catch(
        (error: unknown) => {
          if (error instanceof ApiError && error.status === 409) onStale();
          throw error;
        },
      );
      // That ends the proof of what was seen, also for the one who asks.
      if (path === "request-changes") onStale();
    },
    () => setText(""),
  );
  const button = (path: string, label: string, primary = false): ReactNode => (
    <button
      type="button"
      className={primary ? "primary" : undefined}
      disabled={act.isPending || (primary && !seen)}
      onClick={() => act.mutate(path)}
    >
      {label}
    </button>
  );
  return (
    <section className="card stack">
      <h2>Discussion</h2>
      <Remarks comments={comments} newAfter={lastLookAt} />
      <TextField
        label="Your comment"
        maxLength={10_000}
        value={text}
        onChange={({ target }) => setText(target.value)}
      />
      <Problem error={act.error} />
      {act.isPending && <ServerProgress task="Working" />}
      <div className="line actions">
        {isPending && isOwn && (
          <small className="grow">
            {may("admin")
              ? "As an admin you may approve your own proposal. That is recorded."
              : "Another person must approve this. Send them this page's address."}
          </small>
        )}
        {isPending && (isOwn || may("admin")) && button("withdraw", "Withdraw")}
        {button("comments", "Comment")}
        {isPending && may("reviewer") && !isOwn && button("request-changes", "Request changes")}
        {isPending && may(isOwn ? "admin" : "reviewer") && button("approve", "Approve", true)}
      </div>
    </section>
  );
}
