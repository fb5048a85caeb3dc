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
import { afterReference } from "./after-reference";

/** `beyond` is how much of what it replaces stands after the cursor. */
function completionOf({ label, insert = label, detail, description, kind }: Suggestion, beyond: number): Completion {
  return {
    label,
    detail,
    info: description,
    apply(view, _completion, from, to): void {
      const end = to + beyond;
      // What is typed next belongs after the reference.
      const closing =
        kind === "metric" && !insert.endsWith("}}")
          ? /^ *\}\}/.exec(view.state.sliceDoc(end, end + 20))?.[0]
          : undefined;
      view.dispatch(insertCompletionText(view.state, insert + (closing ?? ""), from, end + (closing?.length ?? 0)));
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
    afterReference,
    keymap.of([{ key: "Tab", run: acceptCompletion }]),
  ];
}
