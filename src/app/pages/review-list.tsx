import type { ReactNode } from "react";
import { Link } from "wouter";
import type { Proposal } from "../../api/proposals";
import { ProposalName } from "../features/review/pending-list";
import { Status } from "../features/review/status";
import { reviewPath, STORAGE_PATH, useTitle } from "../state/paths";
import { useGet, useSession } from "../state/queries";
import { Loaded } from "../ui/states";
import { Time } from "../ui/values";

function NeedsServer(): ReactNode {
  return (
    <div className="card empty">
      <p>
        Accounts and review need a server. Here you work alone, and a formula takes effect as soon as you confirm it.
      </p>
      <p>
        To work with others, <Link href={STORAGE_PATH}>save your work to a file</Link>, and have it served with{" "}
        <code>formula-lab serve --db FILE</code>.
      </p>
    </div>
  );
}

function NoProposals(): ReactNode {
  return (
    <div className="card empty">
      {useSession().hasAccounts ? (
        "Nothing is waiting for review. A formula comes here when its author confirms it."
      ) : (
        <>
          <p>There are no accounts, so a formula takes effect as soon as you confirm it.</p>
          <p>
            To have formulas reviewed first, add accounts with <code>formula-lab user add NAME</code>.
          </p>
        </>
      )}
    </div>
  );
}

export default function ReviewList(): ReactNode {
  useTitle("Reviews");
  return (
    <div className="page">
      <h1>Reviews</h1>
      {IS_STATIC && <NeedsServer />}
      <Loaded query={useGet<Proposal[]>("/api/proposals", { refetchOnWindowFocus: true })}>
        {(proposals) =>
          proposals.length ? (
            <div className="card flush">
              <table aria-label="Proposals">
                <thead>
                  <tr>
                    <th>Formula</th>
                    <th>State</th>
                    <th className="wide-only">Author</th>
                    <th className="wide-only">When</th>
                  </tr>
                </thead>
                <tbody>
                  {proposals.map(({ id, name, others, note, status, author, at }) => (
                    <tr key={id}>
                      <td className="breaks">
                        <Link href={reviewPath(id)} className="metric-link">
                          <ProposalName names={[name, ...others.map((other) => other.name)]} />
                        </Link>
                        <div className="muted">{note}</div>
                      </td>
                      <td>
                        <Status status={status} />
                      </td>
                      <td className="wide-only">{author}</td>
                      <td className="wide-only">
                        <Time at={at} />
                      </td>
                    </tr>
                  ))}
                </tbody>
              </table>
            </div>
          ) : (
            !IS_STATIC && <NoProposals />
          )
        }
      </Loaded>
    </div>
  );
}
