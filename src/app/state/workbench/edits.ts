// Changes that the editor's tools make to the text. Each is one step of undo.
import type { EditorView } from "@codemirror/view";
import { flushSync } from "react-dom";
import type { Patch } from "../../../formula/syntax/diagnostic";
import type { Bench } from "./workbench";

export function replaceText(view: EditorView, text: string): void {
  view.dispatch({ changes: { from: 0, to: view.state.doc.length, insert: text }, selection: { anchor: text.length } });
}

export function focusText({ editor }: Bench): void {
  editor.getState().view?.focus();
}

/** An open dialog keeps the focus. Closing it at once lets the very next key reach the text. */
export function closeNow(close: () => void): void {
  flushSync(close);
}

/** Patches are positions in `text`. If the text has changed since, nothing happens. */
export function applyToText(bench: Bench, text: string, patches: Patch[]): void {
  const { view } = bench.editor.getState();
  if (bench.readOnly || view?.state.doc.toString() !== text) return;
  view.dispatch({ changes: patches, userEvent: "input.fix" });
  focusText(bench);
}

export function insertAtCursor(bench: Bench, text: string): void {
  const { view } = bench.editor.getState();
  view?.dispatch(view.state.replaceSelection(text), { scrollIntoView: true, userEvent: "input.insert" });
  focusText(bench);
}

/** `plan` gets the text and the cursor's position, and gives the patches with the cursor's new position. */
export function insertNearCursor(
  bench: Bench,
  plan: (text: string, position: number) => { patches: Patch[]; cursor: number },
): void {
  const { view } = bench.editor.getState();
  if (!view) return;
  const { patches, cursor } = plan(view.state.doc.toString(), view.state.selection.main.to);
  view.dispatch({ changes: patches, selection: { anchor: cursor }, scrollIntoView: true, userEvent: "input.insert" });
  focusText(bench);
}

export function selectText(bench: Bench, from: number, to: number): void {
  flushSync(() => bench.editor.setState({ showsForm: false }));
  const { view } = bench.editor.getState();
  const end = view?.state.doc.length ?? 0;
  view?.dispatch({ selection: { anchor: Math.min(from, end), head: Math.min(to, end) }, scrollIntoView: true });
  view?.focus();
}

export function selectLine(bench: Bench, number: number): void {
  const doc = bench.editor.getState().view?.state.doc;
  const line = doc?.line(Math.min(number, doc.lines));
  if (line) selectText(bench, line.from, line.to);
}
