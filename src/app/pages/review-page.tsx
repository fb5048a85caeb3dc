// A proposal, with its impact as the server calculated it. Its formula runs here only after "Run".
import { lazy, type ReactNode, Suspense, useState } from "react";
import { Link } from "wouter";
import { isPending } from "../../api/pending";
import type { ProposalDetail, Review } from "../../api/proposals";
import { ImpactView } from "../features/changes/impact";
import { ServerProgress } from "../features/changes/server-progress";
import { ContentDiff } from "../features/history/content-diff";
import { Discussion } from "../features/review/discussion";
import { Status } from "../features/review/status";
import { contentOf } from "../state/drafts/draft";
import { metricPath, reviewPath, useTitle } from "../state/paths";
import { refreshAll, useCalculation, useGet, useSession } from "../state/queries";
import { Failed, Loaded, Loading } from "../ui/states";
import { MetricName, Time } from "../ui/values";

const LiveReview = lazy(() => import("./live-review"));

/** What an approval rests on, apart from the impact. */
function stateOf({ proposal, current, comments }: ProposalDetail): string {
  const deeds = comments.filter(({ kind }) => kind !== "comment").length;
  return JSON.stringify([contentOf(proposal), proposal.note, deeds, current?.version]);
}

function Proposed({ detail }: { detail: ProposalDetail }): ReactNode {
  const { proposal, current } = detail;
  const { id, name, author, status, baseVersion, note, at } = proposal;
  const pending = isPending(proposal);
  const isOwn = useSession().account.name === author;
  // Asked for once, so that what is approved is what was looked at. The server refuses if it has changed since.
  const review = useCalculation<Review>("GET", `/api/proposals/${id}/review`, undefined, { enabled: pending });
  const reviewed = pending ? review.data : undefined;
  const isOutdated = reviewed && stateOf(reviewed) !== stateOf(detail);
  const lookAgain = (): unknown => Promise.all([refreshAll(), review.refetch()]);
  const shown = reviewed ?? detail;
  /** The content that "Run" was pressed on. A revised text needs a new press. */
  const [running, setRunning] = useState<string>();
  const content = JSON.stringify(contentOf(shown.proposal));
  const replaced = shown.current?.version ?? 0;
  useTitle(`Review of ${name}`);
  return (
    <div className="page">
      <div className="heading">
        <h1>
          <MetricName name={name} />
        </h1>
        <Status status={status} />
        <span className="grow" />
        {(current || status === "approved") && <Link href={metricPath(name)}>The metric today</Link>}
        {isOwn && pending && (
          <Link href={`${reviewPath(id)}/edit`} className="button">
            Revise
          </Link>
        )}
        {running !== content && (
          <button
            type="button"
            title="Calculate it in this browser, to explore every row"
            onClick={() => setRunning(content)}
          >
            Run
          </button>
        )}
      </div>
      <p className="prose">
        <b>{author}</b> proposed {baseVersion ? `a change to version ${baseVersion}` : "a new formula"},{" "}
        <Time at={at} />
        {note && `\n${note}`}
      </p>
      {pending && replaced !== baseVersion && (
        <p className="notice warned">
          The formula has moved since this was written.{" "}
          {replaced
            ? `Approving replaces version ${replaced}, and what you see below is measured against that one.`
            : "It has been deleted, and approving creates it again."}
        </p>
      )}
      {isOutdated && !review.isFetching && (
        <p className="notice warned line" role="alert">
          This has changed since you opened it.
          <button type="button" className="small" onClick={lookAgain}>
            Show what is new
          </button>
        </p>
      )}
      <section className="card stack">
        <h2>{shown.current ? `Changes from version ${replaced}` : "The formula"}</h2>
        <ContentDiff before={shown.current} after={shown.proposal} />
      </section>
      {running === content && (
        <Suspense fallback={<Loading />}>
          <LiveReview proposal={shown.proposal} />
        </Suspense>
      )}
      {pending && (
        <section className="card stack">
          <h2>What approving would do</h2>
          {review.isFetching && <ServerProgress task="Calculating on the server" />}
          {review.error && <Failed error={review.error} retry={review.refetch} />}
          {reviewed?.impact && <ImpactView impact={reviewed.impact} openFirst />}
          {reviewed?.diagnostics?.map(({ line, message }) => (
            <p key={line + message} className="notice failed">
              It can't be approved. Line {line}: {message}
            </p>
          ))}
        </section>
      )}
      <Discussion
        detail={detail}
        isPending={pending}
        seen={isOutdated || review.isFetching ? undefined : reviewed?.seen}
        onStale={lookAgain}
      />
    </div>
  );
}

export default function ReviewPage({ id }: { id: number }): ReactNode {
  return (
    <Loaded query={useGet<ProposalDetail>(`/api/proposals/${id}`, { refetchOnWindowFocus: true })}>
      {(detail) => <Proposed detail={detail} />}
    </Loaded>
  );
}
