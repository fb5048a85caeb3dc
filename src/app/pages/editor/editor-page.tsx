// Opens the editor on a kept draft, or else on a new formula, a saved one or a proposal.
import { type ReactNode, useEffect, useState } from "react";
import { Redirect } from "wouter";
import { FORM_KINDS, type FormKind } from "../../../answers/metric";
import { formulasOf } from "../../../api/content";
import type { FormulaVersion } from "../../../api/formulas";
import type { ProposalDetail } from "../../../api/proposals";
import { formulaApi } from "../../../api/request";
import { DraftsBeneath } from "../../features/editor/drafts-beneath";
import { Header } from "../../features/editor/header";
import { Remarks } from "../../features/review/remarks";
import { type Draft, loadDraft } from "../../state/drafts/draft";
import { useDraftOwner } from "../../state/drafts/draft-owner";
import { draftFrom, draftStore, newDraftPath } from "../../state/drafts/draft-store";
import { useOtherDrafts } from "../../state/drafts/other-drafts";
import { forgetRunRequest, wasAskedToRun } from "../../state/drafts/run-request";
import { editPath, revisePath, useMetricName } from "../../state/paths";
import { useGet } from "../../state/queries";
import { Workbench } from "../../state/workbench/workbench";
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
  const comments = revising?.detail.comments.filter(({ text }) => text) ?? [];
  useEffect(forgetRunRequest, []);
  return (
    <Workbench draft={draft} others={others}>
      <Header proposal={revising?.detail.proposal.id} />
      {comments.length > 0 && (
        // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls
        <section className="editor-note stack" aria-label="Comments" tabIndex={0}>
          <Remarks comments={comments.toReversed()} />
        </section>
      )}
      <DraftsBeneath />
      <Views />
    </Workbench>
  );
}

function ProposalEditor({ id }: { id: number }): ReactNode {
  const owner = useDraftOwner();
  const path = revisePath(id, useMetricName(4));
  return (
    <Loaded query={useGet<ProposalDetail>(`/api/proposals/${id}`)}>
      {(detail) => {
        const members = formulasOf(detail.proposal).map((formula, index) => ({
          ...draftFrom(revisePath(id, index ? formula.name : undefined), formula.name, formula.baseVersion, formula),
          note: detail.proposal.note,
        }));
        const start = loadDraft(owner, path) ?? members.find((member) => member.path === path);
        return start ? (
          <Editor key={path} start={start} revising={{ detail, members }} />
        ) : (
          <Redirect to={revisePath(id)} replace />
        );
      }}
    </Loaded>
  );
}

/** A kept draft needs nothing from the server, so it opens even if its formula is gone. */
function Opening({ path, saved, form }: { path: string; saved?: string; form?: FormKind }): ReactNode {
  const owner = useDraftOwner();
  const [kept] = useState(() => loadDraft(owner, path) ?? (saved ? undefined : { ...draftFrom(path), form }));
  const query = useGet<FormulaVersion>(formulaApi(saved ?? ""), { enabled: !kept });
  if (kept) return <Editor start={kept} />;
  return (
    <Loaded query={query}>{(loaded) => <Editor start={draftFrom(path, loaded.name, loaded.version, loaded)} />}</Loaded>
  );
}

export default function EditorPage({ kind, id }: { kind: "new" | "formula" | "proposal"; id?: string }): ReactNode {
  const name = useMetricName();
  const [freshPath] = useState(newDraftPath);
  const [wanted] = useParameter("kind");
  if (kind === "formula") return <Opening key={name} path={editPath(name)} saved={name} />;
  if (kind === "proposal") return <ProposalEditor id={Number(id)} />;
  if (!id) return <Redirect to={freshPath + location.search} replace />;
  return <Opening key={id} path={`/new/${id}`} form={FORM_KINDS.find((form) => form === wanted)} />;
}
