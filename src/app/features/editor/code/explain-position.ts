// All that can be said about one place in the text, for the hover card and for the line under the editor.
import type { EditorState } from "@codemirror/state";
import type { MetricSummary } from "../../../../answers/metric";
import type { TracedValue } from "../../../../calculate/explain/trace";
import type { FunctionDoc } from "../../../../formula/assist/function-docs";
import { functionNamedAt } from "../../../../formula/assist/signature";
import type { Diagnostic, Span } from "../../../../formula/syntax/diagnostic";
import type { PreviewState } from "../../../../preview/messages";
import { tokens } from "../../../ui/code-appearance";

export interface Explanation {
  diagnostics: Diagnostic[];
  metric?: MetricSummary;
  doc?: FunctionDoc;
  /** The smallest expression there that has a value for the selected row. */
  value?: TracedValue;
}

export function explainPosition(state: EditorState, { reading, trace }: PreviewState, position: number): Explanation {
  const text = state.doc.toString();
  const isHere = ({ from, to }: Span): boolean => from <= position && position <= to;
  const current = reading?.text === text ? reading : undefined;
  const reference = current?.references.find(({ written }) => isHere(written));
  const values =
    trace?.text === text
      ? trace.values.filter((value) => isHere(value) && value.shown !== text.slice(value.from, value.to))
      : [];
  const all = state.field(tokens);
  return {
    diagnostics: current?.diagnostics.filter(isHere) ?? [],
    metric: reference?.metric,
    doc: functionNamedAt(
      all,
      all.findIndex((token) => isHere(token) && token.kind !== "operator"),
    ),
    value: reference
      ? values.find(({ from }) => from === reference.written.from)
      : values.sort((a, b) => a.to - a.from - (b.to - b.from))[0],
  };
}
