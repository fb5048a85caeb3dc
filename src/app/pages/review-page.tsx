// A proposal, with its impact as the server calculated it. Its formula runs here only after "Run".
import { lazy, type ReactNode, Suspense, useState } from "react";
import { Link } from "wouter";
import { counted } from "../../answers/wording";
import { formulasOf } from "../../api/content";
import type { Impact } from "../../api/formulas";
import { isPending } from "../../api/pending";
import type { Proposal, ProposalDetail, Review } from "../../api/proposals";
import { totalChanges } from "../../calculate/compare/differences";
import { ImpactView, inMetric } from "../features/changes/impact";
import { ServerProgress } from "../features/changes/server-progress";
import { ProposedFormulas, SinceLastLook } from "../features/history/proposed-formulas";
import { Discussion } from "../features/review/discussion";
import { ProposalName } from "../features/review/pending-list";
import { Status } from "../features/review/status";
import { metricPath, revisePath, useTitle } from "../state/paths";
import { refreshAll, useCalculation, useGet, useSession } from "../state/queries";
import { Failed, Loaded, Loading } from "../ui/states";
import { Time } from "../ui/values";

const LiveReview = lazy(async () => ({ default: (await import("./live-review")).LiveReview }));
const ProposedChanges = lazy(async () => ({ default: (await import("./live-review")).ProposedChanges }));

/** Listing every row takes the server a second calculation, so for more results than this it waits to be asked. */
const MOST_LISTED_UNASKED = 200_000;

/** What an approval rests on, apart from the impact. */
function stateOf({ proposal, current, othersCurrent, comments }: ProposalDetail): string {
  const deeds = comments.filter(({ kind }) => kind !== "comment").length;
  return JSON.stringify([
    formulasOf(proposal),
    proposal.note,
    deeds,
    [current, ...othersCurrent].map((one) => one?.version),
  ]);
}

function AllChanges({ proposal, impact }: { proposal: Proposal; impact: Impact }): ReactNode {
  const [isAsked, setAsked] = useState(false);
  const rows = impact.recalculated.reduce((sum, changes) => sum + totalChanges(changes), impact.counts.known);
  return (
    <section className="card stack" aria-label="Who moves">
      <h2>Who moves</h2>
      {isAsked || rows <= MOST_LISTED_UNASKED ? (
        <Suspense fallback={<Loading />}>
          <ProposedChanges proposal={proposal} impact={impact} />
        </Suspense>
      ) : (
        <p>
          <button type="button" onClick={() => setAsked(true)}>
            List every change, with the moves in rank
          </button>
        </p>
      )}
    </section>
  );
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
  const content = JSON.stringify(formulasOf(shown.proposal));
  const names = formulasOf(proposal).map((formula) => formula.name);
  useTitle(`Review of ${name}`);
  return (
    <div className="page">
      <div className="heading">
        <h1>
          <ProposalName names={names} />
        </h1>
        <Status status={status} />
        <span className="grow" />
        {(current || status === "approved") && <Link href={metricPath(name)}>The metric today</Link>}
        {isOwn && status !== "approved" && (
          <Link href={revisePath(id)} className="button">
            {pending ? "Revise" : "Take it up again"}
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
        <b>{author}</b> proposed{" "}
        {names.length > 1
          ? counted(names.length, "formula")
          : baseVersion
            ? `a change to version ${baseVersion}`
            : "a new formula"}
        , <Time at={at} />
        {note && `\n${note}`}
      </p>
      {isOutdated && !review.isFetching && (
        <p className="notice warned line" role="alert">
          This has changed since you opened it.
          <button type="button" className="small" onClick={lookAgain}>
            Show what is new
          </button>
        </p>
      )}
      {reviewed?.lastLook && !isOwn && <SinceLastLook look={reviewed.lastLook} proposal={reviewed.proposal} />}
      <ProposedFormulas detail={shown} />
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
          {reviewed?.impact && <ImpactView impact={reviewed.impact} />}
          {reviewed?.diagnostics?.map(({ metric, line, message }) => (
            <p key={line + message} className="notice failed">
              It can't be approved. {names.length > 1 && inMetric(metric)}Line {line}: {message}
            </p>
          ))}
        </section>
      )}
      {reviewed?.impact && <AllChanges proposal={reviewed.proposal} impact={reviewed.impact} />}
      <Discussion
        lastLookAt={reviewed?.lastLook?.at}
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
