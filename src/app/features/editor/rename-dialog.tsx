import { type ReactNode, useState } from "react";
import { applyToText, closeNow } from "../../state/workbench/edits";
import { useBench } from "../../state/workbench/workbench";
import { Sheet } from "../../ui/dialog";
import { Field, Form } from "../../ui/form";

export function RenameDialog({
  name,
  position,
  onClose,
}: {
  name: string;
  position: number;
  onClose: () => void;
}): ReactNode {
  const bench = useBench();
  const [error, setError] = useState<string>();
  const rename = async (fields: Record<string, string>): Promise<void> => {
    const { text } = bench.draft.getState();
    const renamed = await bench.engine.assistant.rename(position, fields.name.trim());
    if ("problem" in renamed) return setError(renamed.problem);
    closeNow(onClose);
    applyToText(bench, text, renamed.patches);
  };
  return (
    <Sheet title={`Rename ${name}`} onClose={onClose}>
      <Form action="Rename it" onSubmit={rename} change={{ error }}>
        <Field
          label="New name"
          name="name"
          defaultValue={name}
          required
          autoFocus
          spellCheck={false}
          onFocus={({ target }) => target.select()}
        />
      </Form>
    </Sheet>
  );
}
