import {
  acceptCompletion,
  autocompletion,
  type Completion,
  type CompletionContext,
  type CompletionResult,
  insertCompletionText,
  startCompletion,
} from "@codemirror/autocomplete";
import type { Extension } from "@codemirror/state";
import { keymap } from "@codemirror/view";
import type { Suggestion } from "../../../../formula/assist/suggestion";
import type { Engine } from "../../../state/workbench/engine";

/** `beyond` is how much of what it replaces stands after the cursor. */
function completionOf({ label, insert = label, detail, description, kind }: Suggestion, beyond: number): Completion {
  return {
    label,
    detail,
    info: description,
    apply(view, _completion, from, to): void {
      view.dispatch(insertCompletionText(view.state, insert, from, to + beyond));
      if (kind === "option") startCompletion(view);
    },
  };
}

export function completion({ assistant }: Engine): Extension {
  const source = async ({ state, pos, explicit }: CompletionContext): Promise<CompletionResult | null> => {
    const found = await assistant.complete(state.doc.toString(), pos, explicit);
    return found
      ? {
          from: found.from,
          options: found.options.map((option) => completionOf(option, found.to - pos)),
          filter: false,
        }
      : null;
  };
  return [
    autocompletion({ override: [source], icons: false, maxRenderedOptions: 40 }),
    keymap.of([{ key: "Tab", run: acceptCompletion }]),
  ];
}
