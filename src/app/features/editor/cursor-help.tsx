// One line under the editor about the place of the cursor: the call's signature, the metric, or the value there.
import type { ReactNode } from "react";
import { useStore } from "zustand";
import { useShallow } from "zustand/shallow";
import { shortened } from "../../../answers/wording";
import { callAt } from "../../../formula/assist/signature";
import { useBench, usePreview } from "../../state/workbench/workbench";
import { tokens } from "../../ui/code-appearance";
import { describeMetric } from "../picker/describe-metric";
import { explainPosition } from "./code/explain-position";

export function CursorHelp(): ReactNode {
  const state = useStore(useBench().editor, (editor) => editor.state);
  const preview = usePreview(useShallow(({ reading, trace }) => ({ reading, trace })));
  if (!state) return <p className="cursor-help" />;
  const position = state.selection.main.head;
  const { metric, value, doc } = explainPosition(state, preview, position);
  const call = doc ? { doc, active: -1 } : callAt(state.field(tokens), position);
  let help: ReactNode = "Type {{ for a metric, or Ctrl+Space for suggestions. Point at any part to see its value.";
  if (metric) help = `${metric.name} · ${describeMetric(metric)}${metric.question ? ` · ${metric.question}` : ""}`;
  else if (call) {
    const { name, parameters, description } = call.doc;
    help = (
      <>
        <code>
          {name}(
          {parameters.flatMap((parameter, index) => [
            index ? ", " : "",
            index === call.active ? <b key={parameter}>{parameter}</b> : parameter,
          ])}
          )
        </code>{" "}
        {description}
      </>
    );
  } else if (value) help = <code>{`${shortened(state.sliceDoc(value.from, value.to), 50)} = ${value.shown}`}</code>;
  return (
    <p className="cursor-help" role="note" aria-label="At the cursor">
      {help}
    </p>
  );
}
