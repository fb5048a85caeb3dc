import { formulasOf } from "../../api/content";
import { isPending } from "../../api/pending";
import type { Proposal, ProposalDetail } from "../../api/proposals";
import { NotFoundError } from "../errors";
import type { Db } from "../store/database";
import { currentVersion, listVersions } from "../store/formulas";
import { findMetric } from "../store/metrics";
import { findProposal, listComments } from "../store/proposals";

export function existingProposal(db: Db, id: number): Proposal {
  const proposal = findProposal(db, id);
  if (!proposal) throw new NotFoundError(`There is no proposal ${id}.`);
  return proposal;
}

export function proposalDetail(db: Db, id: number): ProposalDetail {
  return db.read(() => {
    const proposal = existingProposal(db, id);
    const [current, ...others] = formulasOf(proposal).map(({ name, baseVersion }) => {
      const metric = findMetric(db, name);
      if (isPending(proposal) || !metric) return currentVersion(db, metric);
      return listVersions(db, metric).find(({ version }) => version === baseVersion);
    });
    return { proposal, comments: listComments(db, id), current, othersCurrent: others.map((other) => other ?? null) };
  });
}
