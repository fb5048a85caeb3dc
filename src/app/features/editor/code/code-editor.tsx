// CodeMirror holds the text. The draft follows it, and what the engine says about that same text is drawn on it.
import { linter, setDiagnostics } from "@codemirror/lint";
import { EditorView } from "@codemirror/view";
import { type ReactNode, useEffect, useRef } from "react";
import type { PreviewState } from "../../../../preview/messages";
import { replaceText } from "../../../state/workbench/edits";
import { branchFilter, showRows } from "../../../state/workbench/filters";
import { type Bench, useBench } from "../../../state/workbench/workbench";
import { appearance, READ_ONLY } from "../../../ui/code-appearance";
import { annotations, showBranches, showTrace } from "./annotations";
import { completion } from "./completion";
import { hover } from "./hover";
import { wikiratePaste } from "./paste";
import { typing } from "./typing";

function draw(view: EditorView, bench: Bench, now: PreviewState, before: PreviewState): void {
  const { state } = view;
  const { reading, refusal, trace, branches } = now;
  const text = state.doc.toString();
  if (reading?.text !== text) return;
  const isStale = reading.javascript === undefined || refusal !== undefined;
  const isNew = reading !== before.reading || refusal !== before.refusal;
  const effects = [];
  if (isStale ? isNew : trace !== before.trace && (!trace || trace.text === text))
    effects.push(showTrace(state, isStale ? undefined : trace));
  if (isStale ? isNew : branches !== before.branches && branches?.text === text) {
    const counts = isStale ? [] : (branches?.counts ?? []);
    effects.push(showBranches(state, counts, (index) => showRows(bench.engine, branchFilter(text, counts, index))));
  }
  const line = refusal && state.doc.line(Math.min(refusal.line, state.doc.lines));
  const limit = line ? [{ from: line.from, to: line.to, severity: "error" as const, message: refusal.message }] : [];
  const marks = [...(reading.isBlank ? [] : reading.diagnostics), ...limit].map((mark) => ({
    ...mark,
    from: Math.max(0, mark.from),
    to: Math.min(mark.to, text.length),
  }));
  if (isNew || effects.length) view.dispatch({ effects }, isNew ? setDiagnostics(state, marks) : {});
}

/** It stays while a form is shown, and so keeps the history of undo. */
export function CodeEditor({ hidden }: { hidden: boolean }): ReactNode {
  const bench = useBench();
  const parent = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const { draft, engine, editor, readOnly } = bench;
    const { text } = draft.getState();
    const view = new EditorView({
      doc: text,
      selection: { anchor: text.length },
      parent: parent.current as HTMLElement,
      extensions: [
        appearance("Formula"),
        readOnly ? READ_ONLY : [completion(engine), typing, wikiratePaste(bench)],
        annotations,
        // Room for the strip that stays at the bottom of a narrow window.
        EditorView.scrollMargins.of(({ dom }) => ({
          bottom: dom.closest(".panes")?.querySelector(".glance")?.clientHeight,
        })),
        hover(engine),
        // The hover card shows diagnostics too, on the side away from the cursor.
        linter(null, { tooltipFilter: () => [] }),
        EditorView.updateListener.of(({ docChanged, selectionSet, state }) => {
          if (docChanged) draft.setState({ text: state.doc.toString() });
          if (docChanged || selectionSet) editor.setState({ state });
        }),
      ],
    });
    editor.setState({ view, state: view.state });
    draw(view, bench, engine.state.getState(), {});
    const subscriptions = [
      engine.state.subscribe((now, before) => draw(view, bench, now, before)),
      draft.subscribe((now) => now.text !== view.state.doc.toString() && replaceText(view, now.text)),
    ];
    return () => {
      for (const unsubscribe of subscriptions) unsubscribe();
      view.destroy();
    };
  }, [bench]);
  return <div className="code-editor" ref={parent} hidden={hidden} />;
}
