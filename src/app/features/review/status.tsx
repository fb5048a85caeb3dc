import type { ReactNode } from "react";
import type { Proposal } from "../../../api/proposals";

const LOOKS = { open: "formula", "changes requested": "warned", approved: "passed", withdrawn: "" };

export function Status({ status }: Pick<Proposal, "status">): ReactNode {
  return <span className={`badge ${LOOKS[status]}`}>{status === "open" ? "waiting for review" : status}</span>;
}
