import type { ReactNode } from "react";
import { type DescendantForm, raiseAncestor, removeAncestor } from "../../../formula/forms/descendant";
import { ChooseInputs } from "./choose-inputs";
import {
  Count,
  type FormProps,
  FormTable,
  InputName,
  RowButton,
  titleOfInput,
  useInputs,
  usePatch,
} from "./form-parts";
import { useAsked } from "./use-asked";

export function DescendantEditor({ draft, form }: FormProps<DescendantForm>): ReactNode {
  const { text, shortNames, applicability } = draft;
  const { inputs } = form;
  const patchText = usePatch(draft);
  const inputOf = useInputs(draft);
  const formula = { text, shortNames, applicability };
  const counts = useAsked(formula, (assistant) => assistant.rowsSupplied(formula));
  return (
    <>
      <p>For each company and year, the first of these that has an answer gives it. Unknown counts as an answer.</p>
      <FormTable label="Inputs" headings={["Input", "Rows supplied"]} hasButtons>
        {inputs.map((input, index) => {
          const metric = inputOf(input);
          const title = titleOfInput(input, metric);
          return (
            <tr
              key={
                text.slice(input.from, input.to) +
                inputs.slice(0, index).filter(({ name }) => name.text === input.name.text).length
              }
            >
              <th scope="row">
                <span className="muted">{index + 1}.</span>{" "}
                <InputName input={input} metric={metric} shown={["unknown", "not_researched"]} />
              </th>
              <Count of={counts?.[index]} />
              <td className="row-buttons">
                <RowButton
                  label={`Move ${title} up`}
                  sign="↑"
                  disabled={index === 0}
                  onClick={() => patchText(raiseAncestor(text, form, index))}
                />
                <RowButton
                  label={`Move ${title} down`}
                  sign="↓"
                  disabled={index === inputs.length - 1}
                  onClick={() => patchText(raiseAncestor(text, form, index + 1))}
                />
                <RowButton
                  label={`Remove ${title}`}
                  sign="×"
                  onClick={() => patchText(removeAncestor(text, form, index))}
                />
              </td>
            </tr>
          );
        })}
      </FormTable>
      <div className="line form-tools">
        <ChooseInputs draft={draft} kind="Descendant" />
      </div>
    </>
  );
}
