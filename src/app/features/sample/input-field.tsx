import { type ReactNode, useId, useState } from "react";
import { isNumeric, UNKNOWN } from "../../../answers/values";
import { messageOf } from "../../../answers/wording";
import type { Input } from "../../../calculate/gather/inputs";
import type { ReferenceView, SampleInput } from "../../../preview/messages";
import { shortNameOf } from "../../state/workbench/short-names";
import { type InputShape, inputText, parseInput } from "../../ui/input-text";
import { MenuButton } from "../../ui/menu";

function shapeOf({ metric: { valueType, isFormula }, lists }: ReferenceView): InputShape {
  if (valueType === "Multi-Category") return { lists, leaf: "texts" };
  return { lists, leaf: isNumeric(valueType) ? "number" : isFormula && valueType === "Free Text" ? "any" : "text" };
}

const NOT_RESEARCHED = "Not researched";

export function InputLabel({ reference }: { reference: ReferenceView }): ReactNode {
  const { label, metric } = reference;
  return (
    <>
      {shortNameOf(reference) && <code className="short-name">{shortNameOf(reference)} </code>}
      {label} {metric.unit && <span className="muted">{metric.unit}</span>}
    </>
  );
}

export function InputField({
  input: { reference, value = null, edited },
  onChange,
}: {
  input: SampleInput;
  onChange: (value: Input) => void;
}): ReactNode {
  const id = useId();
  /** What is being typed stays as typed. */
  const [typed, setTyped] = useState<{ text: string; problem?: string }>();
  const shape = shapeOf(reference);
  const { label, metric } = reference;
  const isList = shape.lists > 0 || shape.leaf === "texts";
  const type = (text: string): void => {
    try {
      onChange(parseInput(text, shape));
      setTyped({ text });
    } catch (thrown) {
      setTyped({ text, problem: messageOf(thrown) });
    }
  };
  const choices = [...new Set([UNKNOWN, NOT_RESEARCHED, ...(metric.options?.slice(0, 300) ?? [])])];
  const pick = (option: string): void => {
    const adds = shape.leaf === "texts" && !shape.lists && Array.isArray(value) && option !== UNKNOWN;
    setTyped(undefined);
    if (option === NOT_RESEARCHED) onChange(null);
    else onChange(adds ? [...new Set([...value, option])] : parseInput(inputText(option, 1), shape));
  };
  return (
    <div className={edited ? "input edited" : "input"}>
      <label htmlFor={id} title={metric.name}>
        <InputLabel reference={reference} />
      </label>
      <input
        id={id}
        className={shape.leaf === "number" && !isList ? "number" : undefined}
        autoComplete="off"
        placeholder={NOT_RESEARCHED}
        title={inputText(value) + (isList ? "\nA list. Separate its items with ; and write – for a gap." : "")}
        aria-invalid={typed?.problem !== undefined}
        value={typed?.text ?? inputText(value)}
        onChange={({ target }) => type(target.value)}
        onBlur={() => setTyped(undefined)}
      />
      <MenuButton bare label={`Choose for ${label}`} items={choices.map((name) => ({ name, act: () => pick(name) }))} />
      {typed?.problem && (
        <small role="alert" className="failed">
          {typed.problem}
        </small>
      )}
    </div>
  );
}
