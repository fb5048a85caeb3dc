// Opens the editor on a kept draft, or else on a new formula, a saved one or a proposal.

import { type ReactNode, useEffect, useState } from "react";
import { Redirect } from "wouter";
import { FORM_KINDS } from "../../../answers/metric";
import { formulasOf } from "../../../api/content";
import type { FormulaVersion } from "../../../api/formulas";
import type { ProposalDetail } from "../../../api/proposals";
import { formulaApi } from "../../../api/request";
import { DraftsBeneath } from "../../features/editor/drafts-beneath";
import { Header } from "../../features/editor/header";
import { PendingNote, RevisionNote } from "../../features/review/editor-notes";
import { type Draft, loadDraft } from "../../state/drafts/draft";
import { useDraftOwner } from "../../state/drafts/draft-owner";
import { draftFrom, draftStore, newDraftPath } from "../../state/drafts/draft-store";
import { useOtherDrafts } from "../../state/drafts/other-drafts";
import { forgetRunRequest, wasAskedToRun } from "../../state/drafts/run-request";
import { editPath, revisePath, useNameInPath } from "../../state/paths";
import { useGet } from "../../state/queries";
import { Workbench } from "../../state/workbench/workbench";
import { currentQuery } from "../../ui/address";
import { Loaded } from "../../ui/states";
import { useParameter } from "../../ui/use-parameter";
import { Views } from "./views";

/** A proposal that is being revised, with a draft for each of its formulas. */
interface Revising {
  detail: ProposalDetail;
  members: Draft[];
}

function Editor({ start, revising }: { start: Draft; revising?: Revising }): ReactNode {
  const [draft] = useState(() => draftStore({ ...start, live: start.live || wasAskedToRun(start.path) }));
  const others = useOtherDrafts(start.path, revising?.members);
  useEffect(forgetRunRequest, []);
  return (
    <Workbench draft={draft} others={others}>
      <Header revised={revising?.detail} />
      {revising ? <RevisionNote detail={revising.detail} /> : <PendingNote />}
      <DraftsBeneath />
      <Views />
    </Workbench>
  );
}

function ProposalEditor({ id }: { id: number }): ReactNode {
  const name = useNameInPath(4);
  return (
    <Loaded query={useGet<ProposalDetail>(`/api/proposals/${id}`)}>
      {(detail) => {
        const { proposal } = detail;
        const pathOf = (formula: string): string => revisePath(id, formula === proposal.name ? undefined : formula);
        const members = formulasOf(proposal).map((formula) => ({
          ...draftFrom(pathOf(formula.name), formula.name, formula.baseVersion, formula),
          note: proposal.note,
        }));
        const path = pathOf(name);
        const fresh = members.find((member) => member.path === path);
        return <Opening key={path} path={path} fresh={fresh} saved={name} revising={{ detail, members }} />;
      }}
    </Loaded>
  );
}

/** A kept draft needs nothing from the server, so it opens even if its formula is gone. */
function Opening({
  path,
  fresh,
  saved = "",
  revising,
}: {
  path: string;
  fresh?: Draft;
  saved?: string;
  revising?: Revising;
}): ReactNode {
  const owner = useDraftOwner();
  const [kept] = useState(() => loadDraft(owner, path) ?? fresh);
  const query = useGet<FormulaVersion>(formulaApi(saved), { enabled: !kept });
  if (kept) return <Editor start={kept} revising={revising} />;
  const startFrom = (version: FormulaVersion): Draft => ({
    ...draftFrom(path, version.name, version.version, version),
    note: revising?.detail.proposal.note ?? "",
  });
  // The editor stays open if the saved formula is renamed or deleted meanwhile.
  const opening = { data: query.data, error: query.data ? null : query.error, refetch: query.refetch };
  return <Loaded query={opening}>{(version) => <Editor start={startFrom(version)} revising={revising} />}</Loaded>;
}

export default function EditorPage({ kind, id }: { kind: "new" | "formula" | "proposal"; id?: string }): ReactNode {
  const name = useNameInPath();
  const [freshPath] = useState(newDraftPath);
  const [wanted] = useParameter("kind");
  if (kind === "formula") return <Opening key={name} path={editPath(name)} saved={name} />;
  if (kind === "proposal") return <ProposalEditor id={Number(id)} />;
  if (!id) return <Redirect to={freshPath + currentQuery()} replace />;
  const path = `/new/${id}`;
  return (
    <Opening key={id} path={path} fresh={{ ...draftFrom(path), form: FORM_KINDS.find((form) => form === wanted) }} />
  );
}
