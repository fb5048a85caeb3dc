import { isPending } from "../api/pending";
import type { Proposal, ProposalDetail } from "../api/proposals";
import { RequestError } from "./request-error";
import type { Db } from "./store/database";
import { listVersions } from "./store/formulas";
import { findMetric } from "./store/metrics";
import { findProposal, listComments } from "./store/proposals";

export function existingProposal(db: Db, id: number): Proposal {
  const proposal = findProposal(db, id);
  if (!proposal) throw new RequestError(404, `There is no proposal ${id}.`);
  return proposal;
}

export function proposalDetail(db: Db, id: number): ProposalDetail {
  return db.read(() => {
    const proposal = existingProposal(db, id);
    const metric = findMetric(db, proposal.name);
    const versions = metric ? listVersions(db, metric) : [];
    const current = isPending(proposal)
      ? versions[0]
      : versions.find(({ version }) => version === proposal.baseVersion);
    return { proposal, comments: listComments(db, id), current };
  });
}
