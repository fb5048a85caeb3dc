import { useQuery } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { fromWikirate } from "../../../formula/assist/from-wikirate";
import { useBench } from "../../state/workbench/workbench";
import { Code, TextBox } from "../../ui/code";
import { CopyButton } from "../../ui/copy-button";
import { Sheet } from "../../ui/dialog";
import { Form, TextField } from "../../ui/form";
import { Loaded, Problem } from "../../ui/states";

export function CopyForWikirate({ onClose }: { onClose: () => void }): ReactNode {
  const { engine } = useBench();
  const converted = useQuery({
    queryKey: ["for Wikirate"],
    queryFn: async () => (await engine.assistant.forWikirate()) ?? null,
    gcTime: 0,
  });
  return (
    <Sheet title="Copy for Wikirate" onClose={onClose} wide>
      <Loaded query={converted}>
        {(form) =>
          form ? (
            <>
              <div className="line">
                <h3 className="grow">Variables</h3>
                <CopyButton className="small" label="Copy the variables" text={form.variables} />
              </div>
              <TextBox label="Variables">{form.variables}</TextBox>
              <div className="line">
                <h3 className="grow">CoffeeScript</h3>
                <CopyButton className="small" label="Copy the CoffeeScript" text={form.formula} />
              </div>
              <Code label="CoffeeScript" text={form.formula} />
              <h3>Where Wikirate will differ</h3>
              {form.notes.map((note) => (
                <p key={note} className="notice warned">
                  {note}
                </p>
              ))}
              <div className="line actions">
                <CopyButton className="primary" label="Copy both" text={`${form.variables}\n\n${form.formula}`} />
              </div>
            </>
          ) : (
            <Problem error="The formula has errors. Mend them first." />
          )
        }
      </Loaded>
    </Sheet>
  );
}

export function PasteFromWikirate({ onClose }: { onClose: () => void }): ReactNode {
  const { draft, metrics } = useBench();
  const [error, setError] = useState<string>();
  const convert = ({ variables, formula }: Record<string, string>): void => {
    const text = fromWikirate(`${variables}\n${formula}`, metrics());
    if (/^\s*\(function\(\) \{/.test(formula))
      setError("That is the compiled JavaScript. Copy the CoffeeScript from the metric's formula page instead.");
    else if (!text) setError('The variables must be a JSON list such as [{"metric": "Designer+Title", "name": "m1"}].');
    else {
      draft.setState({ text });
      onClose();
    }
  };
  return (
    <Sheet title="Paste from Wikirate" onClose={onClose} wide>
      <Form action="Replace the text" onSubmit={convert} change={{ error }}>
        <TextField label="Variables" name="variables" rows={5} required autoFocus spellCheck={false} />
        <TextField
          label="CoffeeScript"
          name="formula"
          rows={7}
          spellCheck={false}
          hint="Undo in the editor brings the old text back."
        />
      </Form>
    </Sheet>
  );
}
