// The first page while there are no metrics: the ways to get some.
import type { ReactNode } from "react";
import { Link, useLocation } from "wouter";
import { request } from "../../../api/request";
import { useChange, useSession } from "../../state/queries";
import { Problem } from "../../ui/states";
import { ServerProgress } from "../changes/server-progress";
import { ChooseFiles } from "../data/choose-files";
import { useDemoState } from "./use-demo-state";
import "../data/data.css";
import "./empty-store.css";

function DemoOffer(): ReactNode {
  const { may } = useSession();
  const load = useChange(() => request("POST", "/api/demo"));
  // After the reply, the offer is still on screen until the metrics have come.
  const isLoading = load.isPending || load.isSuccess;
  return (
    <section className="way-in demo-offer">
      <h3>Look around first</h3>
      <p className="muted">
        Formulas, ratings and a league table to try out. The demo's data is invented, and you can clear it again.
      </p>
      {may("admin") ? (
        <button type="button" className="primary" aria-disabled={isLoading} onClick={() => isLoading || load.mutate()}>
          Try the demo
        </button>
      ) : (
        <p>Loading the demo needs an admin.</p>
      )}
      {isLoading && <ServerProgress task="Loading the demo" />}
      <Problem error={load.error} />
    </section>
  );
}

function FileOffer(): ReactNode {
  const { may } = useSession();
  const [, navigate] = useLocation();
  if (!may("reviewer"))
    return (
      <section className="way-in">
        <h3>Bring your own data</h3>
        <p>Importing needs a reviewer or an admin. Ask one of them to import your files.</p>
      </section>
    );
  return (
    <section className="way-in drop-zone">
      <h3>Drop your files here</h3>
      <p className="muted">
        Wikirate downloads, or your own CSV or .xlsx tables. You see what would change before anything does.
      </p>
      <div className="line">
        <ChooseFiles onChosen={() => navigate("/data")} />
        <Link href="/data">or paste rows</Link>
      </div>
    </section>
  );
}

/** `children` are further ways to start. They are shown below the others. */
export default function EmptyStore({ children }: { children?: ReactNode }): ReactNode {
  const isDemoOffered = useDemoState() === "offered";
  return (
    <section className="card empty-store" aria-label="Getting started">
      <header>
        <h2>Start with some data</h2>
        <p className="muted">There are no metrics yet. Formulas calculate from companies' answers.</p>
      </header>
      <div className="ways-in">
        {isDemoOffered && <DemoOffer />}
        <FileOffer />
      </div>
      {children}
    </section>
  );
}
