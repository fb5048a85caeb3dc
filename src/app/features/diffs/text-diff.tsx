import { unifiedMergeView } from "@codemirror/merge";
import { EditorView } from "@codemirror/view";
import { type ReactNode, useEffect, useRef } from "react";
import { plainText } from "../../../formula/syntax/source";
import { appearance, READ_ONLY } from "../../ui/code-appearance";

export default function TextDiff({ before, after }: { before: string; after: string }): ReactNode {
  const parent = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const extensions = [
      appearance("Changes to the text"),
      READ_ONLY,
      unifiedMergeView({ original: plainText(before), mergeControls: false }),
    ];
    const view = new EditorView({ doc: plainText(after), extensions, parent: parent.current as HTMLElement });
    return () => view.destroy();
  }, [before, after]);
  return <div className="diff" ref={parent} />;
}
