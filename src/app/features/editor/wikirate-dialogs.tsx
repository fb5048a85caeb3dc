import { useMutation, useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { fromWikirate, holdsWholeDefinitions } from "../../../formula/assist/from-wikirate";
import { rubricIn } from "../../../formula/assist/wikirate-definition";
import { formKindOf, useBench, useDraft } from "../../state/workbench/workbench";
import { Code, TextBox } from "../../ui/code";
import { CopyButton } from "../../ui/copy-button";
import { Sheet } from "../../ui/dialog";
import { Form, TextField } from "../../ui/form";
import { Loaded, Problem } from "../../ui/states";
import { lackMessage, pasteDefinitions, pastedScore } from "./code/paste";

function Part({ title, copy, text }: { title: string; copy: string; text?: string }): ReactNode {
  if (text === undefined) return null;
  return (
    <>
      <div className="line">
        <h3 className="grow">{title}</h3>
        <CopyButton className="small" label={copy} text={text} />
      </div>
      {title === "CoffeeScript" ? <Code label={title} text={text} /> : <TextBox label={title}>{text}</TextBox>}
    </>
  );
}

export function CopyForWikirate({ onClose }: { onClose: () => void }): ReactNode {
  const { engine } = useBench();
  const isHybrid = useDraft((draft) => draft.hybrid);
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
              <p>
                Its metric type on Wikirate is <b>{form.kind}</b>.
              </p>
              <Part title="Variables" copy="Copy the variables" text={form.variables} />
              <Part title="Rubric" copy="Copy the rubric" text={form.rubric} />
              <Part title="CoffeeScript" copy="Copy the CoffeeScript" text={form.formula} />
              {isHybrid && (
                <p className="notice">
                  Mark it as Hybrid there, which only a Formula or a Descendant can be. Its overrides are not copied.
                </p>
              )}
              {form.notes.length > 0 && <h3>{form.kind === "Formula" ? "Where Wikirate will differ" : "Notes"}</h3>}
              {form.notes.map((note) => (
                <p key={note} className="notice warned">
                  {note}
                </p>
              ))}
              {form.kind === "Formula" && (
                <div className="line actions">
                  <CopyButton className="primary" label="Copy both" text={`${form.variables}\n\n${form.formula}`} />
                </div>
              )}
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
  const bench = useBench();
  const convert = async ({ variables, formula }: Record<string, string>): Promise<void> => {
    if (holdsWholeDefinitions(variables)) return pasteDefinitions(bench, variables);
    const isScore = variables.trim()
      ? rubricIn(variables) && !/"variables"\s*:/.test(variables)
      : /\banswer\b/.test(formula);
    const text = isScore
      ? pastedScore(bench, { rubric: variables, formula })
      : fromWikirate(`${variables}\n${formula}`, bench.plan.getState().catalog.metrics.items);
    if (!text)
      throw new Error('The variables must be a JSON list such as [{"metric": "Designer+Title", "name": "m1"}].');
    if (typeof text !== "string") throw new Error(lackMessage(text));
    bench.draft.setState({ text });
    bench.editor.setState({ showsForm: formKindOf(bench.draft.getState()) !== undefined });
  };
  const paste = useMutation({ mutationFn: convert, onSuccess: onClose });
  return (
    <Sheet title="Paste from Wikirate" onClose={onClose} wide>
      <Form action="Replace the text" onSubmit={paste.mutate} change={paste}>
        <TextField
          label="Variables"
          name="variables"
          rows={5}
          autoFocus
          spellCheck={false}
          hint="Or a Rating's weights, or a Score's rubric. Or whole metrics, as JSON or as rows of the metric template with its header: each becomes a draft."
        />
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
