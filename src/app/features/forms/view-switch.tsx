import type { ReactNode } from "react";
import { useStore } from "zustand";
import { formKindOf, useBench, useDraft, useShowsTree } from "../../state/workbench/workbench";

/** The form, the text and the tree are three views of one draft. */
export function ViewSwitch(): ReactNode {
  const { editor } = useBench();
  const [showsTree, setShowsTree] = useShowsTree();
  const hasForm = useDraft(formKindOf) !== undefined;
  const showsForm = useStore(editor, (state) => state.showsForm) && hasForm;
  const current = showsTree ? "Tree" : showsForm ? "Form" : "Text";
  const show = (view: string): void => {
    if (view !== "Tree") editor.setState({ showsForm: view === "Form" });
    setShowsTree(view === "Tree");
  };
  return (
    <fieldset className="view-switch" aria-label="View">
      {[...(hasForm ? ["Form"] : []), "Text", "Tree"].map((view) => (
        <button key={view} type="button" aria-pressed={view === current} onClick={() => show(view)}>
          {view}
        </button>
      ))}
    </fieldset>
  );
}
