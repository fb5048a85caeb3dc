import type { ReactNode } from "react";
import { useSession } from "../../state/queries";
import { Time } from "../../ui/values";
import "./review.css";
import type { Comment } from "../../../api/proposals";

const DEEDS: Record<Comment["kind"], string> = {
  comment: "commented",
  revised: "revised the proposal",
  "changes requested": "requested changes",
  approved: "approved",
  "approved own": "approved their own proposal, as an admin",
  withdrawn: "withdrew the proposal",
};

export function Remarks({ comments, newAfter }: { comments: Comment[]; newAfter?: string }): ReactNode {
  const { account } = useSession();
  return comments.map(({ id, author, kind, text, at }) => (
    <p key={id} className="remark prose">
      <b>{author}</b> {DEEDS[kind]} <Time at={at} />{" "}
      {newAfter && at > newAfter && author !== account.name && <span className="badge formula">new</span>}
      {text && `\n${text}`}
    </p>
  ));
}
