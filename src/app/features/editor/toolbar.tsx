import { undo } from "@codemirror/commands";
import { type ReactNode, useEffect, useEffectEvent, useState } from "react";
import { useStore } from "zustand";
import { PRESETS, presetPatches } from "../../../formula/assist/presets";
import { notify } from "../../state/notices";
import { applyToText, closeNow, insertAtCursor } from "../../state/workbench/edits";
import { bindShortName } from "../../state/workbench/short-names";
import { useBench, useDraft } from "../../state/workbench/workbench";
import { MenuButton } from "../../ui/menu";
import { ViewSwitch } from "../forms/view-switch";
import { Picker } from "../picker/picker";
import { RenameDialog } from "./rename-dialog";
import { CopyForWikirate, PasteFromWikirate } from "./wikirate-dialogs";

type Open = { dialog: "picker" | "copy" | "paste" } | { dialog: "rename"; name: string; position: number };

export function Toolbar({ showsHelp, onHelp }: { showsHelp: boolean; onHelp: (shows: boolean) => void }): ReactNode {
  const bench = useBench();
  const [open, setOpen] = useState<Open>();
  const close = (): void => setOpen(undefined);
  const showsForm = useStore(bench.editor, (state) => state.showsForm);
  const isHybrid = useDraft((draft) => draft.hybrid ?? false);

  const rename = async (): Promise<void> => {
    const position = bench.editor.getState().state?.selection.main.head ?? 0;
    const name = await bench.engine.assistant.variableAt(position);
    if (name) setOpen({ dialog: "rename", name, position });
    else notify("Put the cursor on a variable first. The formula must be free of syntax errors.");
  };
  const onKey = useEffectEvent((event: KeyboardEvent): void => {
    const opensPicker = event.altKey && !event.ctrlKey && event.code === "KeyM";
    if (showsForm || (!opensPicker && event.key !== "F2")) return;
    event.preventDefault();
    if (opensPicker) setOpen({ dialog: "picker" });
    else void rename();
  });
  useEffect(() => {
    const listener = (event: KeyboardEvent): void => onKey(event);
    addEventListener("keydown", listener);
    return () => removeEventListener("keydown", listener);
  }, []);

  const presets = PRESETS.map((preset) => ({
    ...preset,
    act(): void {
      const { reading } = bench.engine.state.getState();
      if (reading)
        applyToText(
          bench,
          reading.text,
          presetPatches(
            preset,
            reading.references.map(({ written }) => written),
          ),
        );
    },
  }));
  const wikirate = [
    {
      name: "Copy for Wikirate",
      description: "Its variables and formula, its rubric or its weights.",
      act: () => setOpen({ dialog: "copy" }),
    },
    {
      name: "Paste from Wikirate",
      description: "Those parts, or whole metrics as JSON or rows of the template.",
      act: () => setOpen({ dialog: "paste" }),
    },
  ];
  const choose = (...metrics: string[]): void => {
    closeNow(close);
    insertAtCursor(bench, metrics.map((metric) => `{{${bindShortName(bench, metric)}}}`).join(", "));
  };
  const undoText = (): void => {
    const { view } = bench.editor.getState();
    if (view && !undo(view)) notify("There is nothing to undo.");
  };

  return (
    <div className="line toolbar">
      <ViewSwitch />
      {showsForm ? (
        <button type="button" className="quiet" onClick={undoText}>
          Undo
        </button>
      ) : (
        <>
          <button type="button" title="Alt+M" onClick={() => setOpen({ dialog: "picker" })}>
            Add metric
          </button>
          <MenuButton label="Presets" items={presets} />
          <button type="button" className="quiet" title="F2" onClick={rename}>
            Rename variable
          </button>
        </>
      )}
      <MenuButton label="Wikirate" items={wikirate} />
      <span className="grow" />
      <button
        type="button"
        className={isHybrid ? undefined : "quiet"}
        title="A hybrid takes overrides: on its page, reviewers can put researched answers in place of its results"
        aria-pressed={isHybrid}
        onClick={() => bench.draft.setState({ hybrid: !isHybrid })}
      >
        {isHybrid && <span aria-hidden>✓ </span>}
        Hybrid
      </button>
      <button type="button" className="quiet" aria-expanded={showsHelp} onClick={() => onHelp(!showsHelp)}>
        Help
      </button>
      {open?.dialog === "picker" && (
        <Picker onChoose={choose} onChooseSeveral={(metrics) => choose(...metrics)} onClose={close} />
      )}
      {open?.dialog === "rename" && <RenameDialog {...open} onClose={close} />}
      {open?.dialog === "copy" && <CopyForWikirate onClose={close} />}
      {open?.dialog === "paste" && <PasteFromWikirate onClose={close} />}
    </div>
  );
}
