// Completing a metric leaves the cursor behind its braces. These keys there still do what they would have done inside.
import { type Extension, Prec } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { seek } from "../../../../formula/syntax/token-walk";
import type { Token } from "../../../../formula/syntax/tokens";
import { tokens } from "../../../ui/code-appearance";

function isInsideBraces(all: Token[], index: number): boolean {
  let outer = seek(all, index, -1);
  while (all[outer]?.kind === "newline") outer = seek(all, outer - 1, -1);
  return all[outer]?.text.endsWith("{") ?? false;
}

function typeAt(view: EditorView, from: number, to: number, text: string): boolean {
  if (from !== to || (text !== "}" && text !== "|")) return false;
  const all = view.state.field(tokens);
  const index = all.findLastIndex((token) => token.from < from);
  const reference = all[index];
  if (reference?.kind !== "reference" || reference.unclosed) return false;
  if (text === "}") return reference.to === from && !isInsideBraces(all, index);

  const change = (start: number, end: number, insert: string, cursor: number): true => {
    view.dispatch({
      changes: { from: start, to: end, insert },
      selection: { anchor: start + cursor },
      userEvent: "input.type",
    });
    return true;
  };
  // A second bar makes it "or" after all.
  if (reference.text.endsWith(" |}}") && from === reference.to - 2) return change(from - 2, reference.to, "}} ||", 5);
  const isBehind = from === reference.to || from === reference.to + 1;
  return isBehind && !reference.text.includes("|") && change(reference.to - 2, from, " |}}", 2);
}

export const afterReference: Extension = Prec.high(EditorView.inputHandler.of(typeAt));
