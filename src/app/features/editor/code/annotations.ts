// What running the formula showed, drawn on its text: each line's value, lines that did not run, and branch counts.
// The words are attributes that CSS shows, so they are never selected or copied with the formula.
import { type EditorState, type Extension, type Range, StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, WidgetType } from "@codemirror/view";
import type { BranchCount } from "../../../../calculate/explain/branches";
import type { Trace } from "../../../../calculate/explain/trace";
import { describeBranch, writtenBranches } from "../../../state/workbench/filters";

function decorationField(): { set: ReturnType<typeof StateEffect.define<DecorationSet>>; field: Extension } {
  const set = StateEffect.define<DecorationSet>();
  const field = StateField.define<DecorationSet>({
    create: () => Decoration.none,
    update: (value, { effects, changes }) => effects.find((effect) => effect.is(set))?.value ?? value.map(changes),
    provide: (provided) => EditorView.decorations.from(provided),
  });
  return { set, field };
}

const traces = decorationField();
const branches = decorationField();

export const annotations: Extension = [traces.field, branches.field];

export function showTrace({ doc }: EditorState, trace?: Trace): StateEffect<DecorationSet> {
  const onLine = (line: number, attributes: Record<string, string>): Range<Decoration> =>
    Decoration.line({ attributes }).range(doc.line(line).from);
  const values = trace?.lines.map(({ line, shown }) => onLine(line, { "data-value": shown })) ?? [];
  const skipped = trace?.skippedLines.map((line) => onLine(line, { class: "did-not-run" })) ?? [];
  return traces.set.of(Decoration.set([...values, ...skipped], true));
}

class BranchWidget extends WidgetType {
  constructor(
    private readonly branch: BranchCount,
    /** Its condition, or what an else gives. Nested IFs put several on one line. */
    private readonly written: string,
    private readonly onChoose: () => void,
  ) {
    super();
  }

  toDOM(): HTMLElement {
    const pill = document.createElement("span");
    pill.className = this.branch.rows || this.branch.isGuard ? "branch" : "branch untaken";
    pill.dataset.branch = describeBranch(this.branch);
    pill.title = `${this.written}\nShow the rows that take this branch`.trim();
    pill.onmousedown = (event) => event.preventDefault();
    pill.onclick = this.onChoose;
    return pill;
  }
}

export function showBranches(
  { doc }: EditorState,
  counts: BranchCount[],
  onChoose: (index: number) => void,
): StateEffect<DecorationSet> {
  const pills = writtenBranches(counts).map(([index, branch]) =>
    Decoration.widget({
      widget: new BranchWidget(branch, doc.sliceString(branch.from, branch.to), () => onChoose(index)),
      side: index + 1,
    }).range(doc.lineAt(branch.to).to),
  );
  return branches.set.of(Decoration.set(pills, true));
}
