// Rows copied from a spreadsheet are tab-separated text, and become a file like any other.
import { type ReactNode, useEffect } from "react";
import { SheetButton } from "../../ui/dialog";
import { Form, TextField } from "../../ui/form";
import { chooseFiles, useChosenFiles } from "./dropped-files";

function chooseRows(text: string): void {
  const taken = new Set(useChosenFiles.getState().files.map(({ name }) => name));
  let name = "Pasted rows";
  for (let count = 2; taken.has(name); count++) name = `Pasted rows ${count}`;
  chooseFiles([new File([text], name)]);
}

export function PasteRows(): ReactNode {
  useEffect(() => {
    const onPaste = (event: ClipboardEvent): void => {
      if (event.target instanceof Element && event.target.closest("textarea, input:not([type=file], [type=checkbox])"))
        return;
      const text = event.clipboardData?.getData("text/plain") ?? "";
      if (/[\t\n]/.test(text.trim())) chooseRows(text);
      else chooseFiles(event.clipboardData?.files ?? []);
    };
    addEventListener("paste", onPaste);
    return () => removeEventListener("paste", onPaste);
  }, []);
  return (
    <SheetButton label="Paste rows" wide>
      {(close) => (
        <Form
          action="Preview"
          onSubmit={({ rows }) => {
            chooseRows(rows);
            close();
          }}
        >
          <div className="mono">
            <TextField
              label="Rows"
              hint="Copy them from your spreadsheet, with their header."
              name="rows"
              rows={10}
              wrap="off"
              required
              autoFocus
            />
          </div>
        </Form>
      )}
    </SheetButton>
  );
}
