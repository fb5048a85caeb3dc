// The frame and the routes. Only the list of metrics is in the first download.
import { lazy, type ReactNode, Suspense, useEffect, useRef } from "react";
import { Link, Route, Switch, useLocation } from "wouter";
import { useDroppedFiles } from "../features/data/dropped-files";
import { Notices } from "../state/notices";
import { refreshAll, useGet, useSession, useSessionQuery } from "../state/queries";
import { Failed, Loading } from "../ui/states";
import { FaultBoundary } from "./fault-boundary";
import { MetricList } from "./metric-list";
import { SignIn } from "./sign-in";

const MetricPage = lazy(() => import("./metric-page"));
const EditorPage = lazy(() => import("./editor/editor-page"));
const ReviewList = lazy(() => import("./review-list"));
const ReviewPage = lazy(() => import("./review-page"));
const DataPage = lazy(() => import("./data-page"));
const AccountPage = lazy(() => import("./account-page"));

const REVISION_MILLISECONDS = 30_000;

/** Notices changes that were made elsewhere: in another tab, by another person, or from the command line. */
function useRevisionWatch(): void {
  const { data } = useGet<{ revision: string }>("/api/revision", {
    refetchInterval: REVISION_MILLISECONDS,
    refetchOnWindowFocus: true,
  });
  const seen = useRef(data?.revision);
  useEffect(() => {
    if (seen.current !== undefined && data?.revision !== seen.current) void refreshAll();
    seen.current = data?.revision;
  }, [data?.revision]);
}

function Navigation(): ReactNode {
  const [path] = useLocation();
  const { account, hasAccounts } = useSession();
  const section = ["/reviews", "/data", "/account"].find((start) => path.startsWith(start)) ?? "/";
  const link = (href: string, label: string): ReactNode => (
    <Link href={href} aria-current={section === href ? "page" : undefined}>
      {label}
    </Link>
  );
  return (
    <header className="top">
      <span className="brand">
        <img src="/icon.svg" alt="" width={20} height={20} />
        <span>Formula Lab</span>
      </span>
      <nav aria-label="Main">
        {link("/", "Metrics")}
        {link("/reviews", "Reviews")}
        {link("/data", "Data")}
        <span className="grow" />
        {hasAccounts && link("/account", account.name)}
      </nav>
    </header>
  );
}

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
          <Route path="/reviews" component={ReviewList} />
          <Route path="/reviews/:id/edit">{({ id }) => <EditorPage kind="proposal" id={id} />}</Route>
          <Route path="/reviews/:id">{({ id }) => <ReviewPage id={Number(id)} />}</Route>
          <Route path="/data" component={DataPage} />
          <Route path="/account" component={AccountPage} />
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
  if (session.data === null) return <SignIn />;
  if (!session.data)
    return <main>{session.error ? <Failed error={session.error} retry={session.refetch} /> : <Loading />}</main>;
  return (
    <>
      <Navigation />
      <main>
        <Pages />
      </main>
      <Notices />
    </>
  );
}
