// The formula, the sample and the results, all in view together. Help opens beside them, and covers nothing.
import { type CSSProperties, type ReactNode, useRef, useState } from "react";
import { CodeEditor } from "../../features/editor/code/code-editor";
import { CursorHelp } from "../../features/editor/cursor-help";
import { Legend } from "../../features/editor/legend";
import { Problems } from "../../features/editor/problems";
import { Toolbar } from "../../features/editor/toolbar";
import { HelpDrawer } from "../../features/help/help-drawer";
import { SamplePanel } from "../../features/sample/sample-panel";
import { useBench, useDraft } from "../../state/workbench/workbench";
import { Glance } from "./glance";
import { usePaneKeys } from "./pane-keys";
import { Results } from "./results";
import { Splitter, useSplit } from "./splitter";
import "./panes.css";
import "../../features/editor/editor.css";

function RunPrompt(): ReactNode {
  const { draft } = useBench();
  return (
    <section className="sample empty" aria-label="Sample">
      <h2>Nothing has run in this browser</h2>
      <p>
        The answers below are the server's. Once you start the formula here, every result follows your edits as you
        type.
      </p>
      <button type="button" className="primary" onClick={() => draft.setState({ live: true })}>
        Run
      </button>
    </section>
  );
}

export function Panes(): ReactNode {
  const { readOnly } = useBench();
  const live = useDraft((draft) => draft.live);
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
      <div className="writing">
        {!readOnly && <Toolbar showsHelp={showsHelp} onHelp={setShowsHelp} />}
        <CodeEditor />
        <Problems />
        <Legend />
        <CursorHelp />
      </div>
      {showsHelp && <HelpDrawer onClose={() => setShowsHelp(false)} />}
      {live ? <SamplePanel /> : <RunPrompt />}
      <Splitter split={split} onMove={moveSplit} />
      <Results />
      <Glance panes={panes} />
    </div>
  );
}
