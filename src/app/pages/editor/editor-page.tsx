// Opens the editor on a kept draft, or else on a new formula, a saved one or a proposal.
import { type ReactNode, useEffect, useState } from "react";
import { Redirect } from "wouter";
import type { FormulaVersion } from "../../../api/formulas";
import type { ProposalDetail } from "../../../api/proposals";
import { formulaApi } from "../../../api/request";
import { Header } from "../../features/editor/header";
import { type Draft, loadDraft } from "../../state/drafts/draft";
import { useDraftOwner } from "../../state/drafts/draft-owner";
import { draftFrom, draftStore } from "../../state/drafts/draft-store";
import { forgetRunRequest, wasAskedToRun } from "../../state/drafts/run-request";
import { editPath, reviewPath, useMetricName } from "../../state/paths";
import { useGet } from "../../state/queries";
import { Workbench } from "../../state/workbench/workbench";
import { Loaded } from "../../ui/states";
import { Panes } from "./panes";

function Editor({ start }: { start: Draft }): ReactNode {
  const [draft] = useState(() => draftStore({ ...start, live: start.live || wasAskedToRun(start.path) }));
  useEffect(forgetRunRequest, []);
  return (
    <Workbench draft={draft}>
      <Header />
      <Panes />
    </Workbench>
  );
}

/** A kept draft needs nothing from the server, so it opens even if its formula is gone. */
function Opening<Source>({
  path,
  source,
  start,
}: {
  path: string;
  source?: string;
  start: (source: Source) => Draft;
}): ReactNode {
  const owner = useDraftOwner();
  const [kept] = useState(() => loadDraft(owner, path) ?? (source ? undefined : draftFrom(path)));
  const query = useGet<Source>(source ?? "", { enabled: !kept });
  return kept ? <Editor start={kept} /> : <Loaded query={query}>{(loaded) => <Editor start={start(loaded)} />}</Loaded>;
}

export default function EditorPage({ kind, id }: { kind: "new" | "formula" | "proposal"; id?: string }): ReactNode {
  const name = useMetricName();
  const [freshId] = useState(() => Date.now().toString(36) + Math.random().toString(36).slice(2, 5));
  if (kind === "formula") {
    const path = editPath(name);
    return (
      <Opening<FormulaVersion>
        key={path}
        path={path}
        source={formulaApi(name)}
        start={(saved) => draftFrom(path, saved.name, saved.version, saved)}
      />
    );
  }
  if (kind === "proposal") {
    const path = `${reviewPath(Number(id))}/edit`;
    const start = ({ proposal }: ProposalDetail): Draft => ({
      ...draftFrom(path, proposal.name, proposal.baseVersion, proposal),
      note: proposal.note,
    });
    return <Opening key={path} path={path} source={`/api/proposals/${id}`} start={start} />;
  }
  return id ? <Opening key={id} path={`/new/${id}`} start={draftFrom} /> : <Redirect to={`/new/${freshId}`} replace />;
}
