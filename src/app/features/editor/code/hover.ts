import type { Extension } from "@codemirror/state";
import { hoverTooltip, tooltips } from "@codemirror/view";
import { shortened } from "../../../../answers/wording";
import { signatureOf } from "../../../../formula/assist/function-docs";
import type { Engine } from "../../../state/workbench/engine";
import { describeMetric } from "../../picker/describe-metric";
import { type Explanation, explainPosition } from "./explain-position";

function linesFor({ diagnostics, metric, doc, value }: Explanation, text: string): [style: string, words?: string][] {
  const times = value && value.times > 1 ? ` (last of ${value.times})` : "";
  return [
    ...diagnostics.map(({ severity, message }): [string, string] => [
      severity === "error" ? "failed" : "warned",
      message,
    ]),
    ["title", metric?.name ?? (doc && signatureOf(doc))],
    ["", shortened(metric?.question ?? doc?.description ?? "", 240)],
    ["muted", metric && describeMetric(metric)],
    ["muted", metric?.options && shortened(metric.options.join(" · "), 160)],
    [
      "value",
      value &&
        `${metric ? "Here" : shortened(text.slice(value.from, value.to), 50)} = ${shortened(value.shown, 200)}${times}`,
    ],
  ];
}

export function hover(engine: Engine): Extension {
  const cards = hoverTooltip(
    ({ state }, position) => {
      const lines = linesFor(explainPosition(state, engine.state.getState(), position), state.doc.toString()).filter(
        ([, words]) => words,
      );
      if (!lines.length) return null;
      const dom = Object.assign(document.createElement("div"), { className: "hover-card", role: "tooltip" });
      for (const [className, textContent] of lines)
        dom.append(Object.assign(document.createElement("p"), { className, textContent }));
      // It opens away from the cursor, so it never covers the line being typed.
      return {
        pos: position,
        above: state.selection.main.head > state.doc.lineAt(position).to,
        strictSide: true,
        create: () => ({ dom }),
      };
    },
    { hideOnChange: true, hoverTime: 250 },
  );
  return [cards, tooltips({ position: "fixed" })];
}
