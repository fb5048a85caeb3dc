// The frame and the routes. Only the list of metrics is in the first download.

import { lazy, type ReactNode, Suspense, useRef } from "react";
import { Link, Route, Switch, useLocation } from "wouter";
import { useDroppedFiles } from "../features/data/dropped-files";
import { StorageWarnings } from "../features/storage/storage-bar";
import { WaitingForStore } from "../features/storage/waiting";
import { Notices } from "../state/notices";
import { STORAGE_PATH } from "../state/paths";
import { useSessionQuery } from "../state/queries";
import { useRevisionWatch } from "../state/revision-watch";
import { Failed, Loading } from "../ui/states";
import { FaultBoundary } from "./fault-boundary";
import { MetricList } from "./metric-list";
import { Navigation } from "./navigation";
import { SignIn } from "./sign-in";

const MetricPage = lazy(() => import("./metric-page"));
const LeaguePage = lazy(() => import("./league-page"));
const CompanyPage = lazy(() => import("./company-page"));
const EditorPage = lazy(() => import("./editor/editor-page"));
const ReviewList = lazy(() => import("./review-list"));
const ReviewPage = lazy(() => import("./review-page"));
const DataPage = lazy(() => import("./data-page"));
const AccountPage = lazy(() => import("./account-page"));
const StoragePage = IS_STATIC && lazy(() => import("./storage-page"));

function Pages(): ReactNode {
  const [path] = useLocation();
  useRevisionWatch();
  useDroppedFiles();
  return (
    <FaultBoundary key={path}>
      <Suspense fallback={<Loading />}>
        <Switch>
          <Route path="/" component={MetricList} />
          <Route path="/new/:id?">{({ id }) => <EditorPage kind="new" id={id} />}</Route>
          <Route path="/metrics/:name/edit">{() => <EditorPage kind="formula" />}</Route>
          <Route path="/metrics/:name" component={MetricPage} />
          <Route path="/table" component={LeaguePage} />
          <Route path="/companies/:name" component={CompanyPage} />
          <Route path="/reviews" component={ReviewList} />
          <Route path="/reviews/:id/edit/:member?">{({ id }) => <EditorPage kind="proposal" id={id} />}</Route>
          <Route path="/reviews/:id">{({ id }) => <ReviewPage id={Number(id)} />}</Route>
          <Route path="/data" component={DataPage} />
          <Route path="/account" component={IS_STATIC ? ReviewList : AccountPage} />
          {StoragePage && <Route path={STORAGE_PATH} component={StoragePage} />}
          <div className="page">
            <h1>There is no such page</h1>
            <Link href="/">Go to the metrics</Link>
          </div>
        </Switch>
      </Suspense>
    </FaultBoundary>
  );
}

export function App(): ReactNode {
  const session = useSessionQuery();
  const wasSignedIn = useRef(false);
  wasSignedIn.current ||= Boolean(session.data);
  if (session.data === null) return <SignIn hasEnded={wasSignedIn.current} />;
  if (!session.data) {
    const waiting = IS_STATIC ? <WaitingForStore /> : <Loading />;
    return <main>{session.error ? <Failed error={session.error} retry={session.refetch} /> : waiting}</main>;
  }
  return (
    <>
      <Navigation />
      {IS_STATIC && <StorageWarnings />}
      <main>
        <Pages />
      </main>
      <Notices />
    </>
  );
}
