// The formula, the sample and the results, all in view together. Help opens beside them, and covers nothing.
import { type CSSProperties, type ReactNode, useEffect, useRef, useState } from "react";
import { useStore } from "zustand";
import { CodeEditor } from "../../features/editor/code/code-editor";
import { CursorHelp } from "../../features/editor/cursor-help";
import { Legend } from "../../features/editor/legend";
import { Problems } from "../../features/editor/problems";
import { Toolbar } from "../../features/editor/toolbar";
import { FormEditor } from "../../features/forms/form-editor";
import { ViewSwitch } from "../../features/forms/view-switch";
import { HelpDrawer } from "../../features/help/help-drawer";
import { SamplePanel } from "../../features/sample/sample-panel";
import { formKindOf, useBench, useDraft, useIsLive } from "../../state/workbench/workbench";
import { Glance } from "./glance";
import { usePaneKeys } from "./pane-keys";
import { Results } from "./results";
import { RunPrompt } from "./run-prompt";
import { Splitter, useSplit } from "./splitter";
import "./panes.css";
import "../../features/editor/editor.css";

function Writing({ showsHelp, onHelp }: { showsHelp: boolean; onHelp: (shows: boolean) => void }): ReactNode {
  const { readOnly, editor } = useBench();
  const wantsForm = useStore(editor, (state) => state.showsForm);
  const draft = useDraft((state) => (wantsForm ? state : undefined));
  const kind = draft && formKindOf(draft);
  // A text that has lost its shape stays a text, or it would turn into a form under the person's hands.
  useEffect(() => void (wantsForm && !kind && editor.setState({ showsForm: false })), [editor, wantsForm, kind]);
  return (
    <div className="writing">
      {readOnly ? (
        <div className="line toolbar">
          <ViewSwitch />
        </div>
      ) : (
        <Toolbar showsHelp={showsHelp} onHelp={onHelp} />
      )}
      {kind && <FormEditor draft={draft} kind={kind} />}
      <CodeEditor hidden={kind !== undefined} />
      <Problems />
      {!kind && <Legend />}
      {!kind && <CursorHelp />}
    </div>
  );
}

export function Panes(): ReactNode {
  const live = useIsLive();
  const [showsHelp, setShowsHelp] = useState(false);
  const [split, moveSplit] = useSplit();
  const panes = useRef<HTMLDivElement>(null);
  usePaneKeys(panes);
  return (
    <div
      ref={panes}
      className={showsHelp ? "panes with-help" : "panes"}
      style={{ "--split": `${split}%` } as CSSProperties}
    >
      <Writing showsHelp={showsHelp} onHelp={setShowsHelp} />
      {showsHelp && <HelpDrawer onClose={() => setShowsHelp(false)} />}
      {live ? (
        <SamplePanel />
      ) : (
        <section className="sample empty" aria-label="Sample">
          <RunPrompt />
        </section>
      )}
      <Splitter split={split} onMove={moveSplit} />
      <Results />
      <Glance panes={panes} />
    </div>
  );
}
