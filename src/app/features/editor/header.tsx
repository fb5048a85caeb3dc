// The formula's name and properties, its state, and "Save".
import { type ReactNode, useEffect, useRef, useState } from "react";
import { useLocation } from "wouter";
import { useStore } from "zustand";
import { metricNameProblem } from "../../../answers/names";
import { counted } from "../../../answers/wording";
import type { ProposalDetail } from "../../../api/proposals";
import { totalChanges } from "../../../calculate/compare/differences";
import { useDraftOwner } from "../../state/drafts/draft-owner";
import { isTouched, useKeptDraft } from "../../state/drafts/draft-store";
import { followDraftRename, isNameTaken } from "../../state/drafts/follow-renames";
import { metricPath, useTitle } from "../../state/paths";
import { draftsBeneath } from "../../state/workbench/plan";
import {
  useBench,
  useCatalog,
  useDraft,
  useIsLive,
  useIsOutdated,
  useIsStale,
  usePlan,
  usePreview,
} from "../../state/workbench/workbench";
import { Field } from "../../ui/form";
import { Problem } from "../../ui/states";
import { discardQuestion } from "../drafts/discard-question";
import { SaveDialog } from "../save/save-dialog";
import { ApplicabilityButton } from "./applicability";

function State({ isProposed }: { isProposed: boolean }): ReactNode {
  const touched = useDraft(isTouched);
  const live = useIsLive();
  const hasDrafts = usePlan((plan) => draftsBeneath(plan).length > 0);
  const baseVersion = useDraft((draft) => draft.baseVersion);
  const changes = usePreview((state) => state.changes && totalChanges(state.changes));
  const isKnown = !useIsStale() && live && changes !== undefined;
  const effect = isKnown
    ? `, ${changes ? counted(changes, "answer") : "no answer"} would ${baseVersion ? "change" : "be added"}`
    : "";
  const isOutdated = useIsOutdated();
  return (
    <span className={isOutdated ? "muted draft-state outdated" : "muted draft-state"}>
      {touched || hasDrafts
        ? `Draft${effect}`
        : isProposed
          ? "As proposed"
          : baseVersion
            ? `Version ${baseVersion}, unchanged`
            : ""}
    </span>
  );
}

function Property({ name, ...field }: { name: "name" | "unit" | "question" } & Parameters<typeof Field>[0]): ReactNode {
  const { draft } = useBench();
  return (
    <Field
      {...field}
      value={useDraft((state) => state[name])}
      onChange={({ target }) => draft.setState({ [name]: target.value })}
    />
  );
}

export function Header({ revised }: { revised?: ProposalDetail }): ReactNode {
  const { draft, others } = useBench();
  const catalog = useCatalog();
  /** The name by which other drafts know it. */
  const knownAs = useRef(draft.getState().name);
  const [, navigate] = useLocation();
  const name = useDraft((state) => state.name);
  const baseVersion = useDraft((state) => state.baseVersion);
  const touched = useDraft(isTouched);
  const { isKept, discard } = useKeptDraft(draft, useDraftOwner());
  const [isSaving, setSaving] = useState(false);
  const lacksPart = !baseVersion && name.trim() !== "" && metricNameProblem(name) !== undefined;
  const drafts = useStore(others, (state) => state.drafts);
  const isTaken = !baseVersion && name.trim() !== "" && isNameTaken(drafts, catalog, name);
  useTitle(name || "New formula");
  useEffect(() => {
    const onKey = (event: KeyboardEvent): void => {
      if (!(event.ctrlKey || event.metaKey) || event.key !== "s") return;
      event.preventDefault();
      setSaving(true);
    };
    addEventListener("keydown", onKey);
    return () => removeEventListener("keydown", onKey);
  }, []);
  const leave = (): void => {
    if (touched && !confirm(discardQuestion("this draft", [draft.getState()], drafts))) return;
    discard();
    navigate(baseVersion ? metricPath(name) : "/");
  };
  return (
    <div className="editor-header">
      <h1 className="unseen">{baseVersion ? `Edit ${name}` : "Write a formula"}</h1>
      <Property
        name="name"
        label="Metric name"
        placeholder="Designer+Title"
        maxLength={500}
        readOnly={baseVersion > 0}
        autoFocus={!name}
        aria-invalid={lacksPart}
        onBlur={() => {
          if (followDraftRename(others, catalog, knownAs.current.trim(), name.trim())) knownAs.current = name;
        }}
        hint={lacksPart ? "Write it as Designer+Title" : isTaken && "This name is taken"}
      />
      <Property name="unit" label="Unit" maxLength={200} />
      <Property name="question" label="Question" placeholder="What does it tell about a company?" maxLength={10_000} />
      <ApplicabilityButton />
      <div className="line editor-actions">
        <State isProposed={revised !== undefined} />
        <button type="button" className="quiet" onClick={leave}>
          {touched ? "Discard" : "Close"}
        </button>
        <button type="button" className="primary" onClick={() => setSaving(true)}>
          Save
        </button>
      </div>
      {!isKept && (
        <Problem error="This browser has no room for the draft, so it will not survive a reload. Save it, or copy the text." />
      )}
      {isSaving && <SaveDialog revised={revised} onSaved={discard} onClose={() => setSaving(false)} />}
    </div>
  );
}
