import { type ComponentProps, type ReactNode, useId } from "react";
import { Problem } from "./states";

interface Labelled {
  label: string;
  hint?: ReactNode;
}

function Labelled({
  label,
  hint,
  children,
}: Labelled & { children: (ids: { id: string; "aria-describedby"?: string }) => ReactNode }): ReactNode {
  const id = useId();
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      {children({ id, "aria-describedby": hint ? `${id}-hint` : undefined })}
      {hint && <small id={`${id}-hint`}>{hint}</small>}
    </div>
  );
}

export function Field({
  label,
  hint,
  suggestions,
  ...input
}: Labelled & ComponentProps<"input"> & { suggestions?: readonly string[] }): ReactNode {
  return (
    <Labelled label={label} hint={hint}>
      {(ids) => (
        <>
          <input autoComplete="off" list={suggestions && `${ids.id}-list`} {...ids} {...input} />
          {suggestions && (
            <datalist id={`${ids.id}-list`}>
              {suggestions.map((value) => (
                <option key={value} value={value} />
              ))}
            </datalist>
          )}
        </>
      )}
    </Labelled>
  );
}

export function TextField({ label, hint, ...area }: Labelled & ComponentProps<"textarea">): ReactNode {
  return (
    <Labelled label={label} hint={hint}>
      {(ids) => <textarea rows={3} {...ids} {...area} />}
    </Labelled>
  );
}

export type Options = readonly (string | readonly [value: string, label: string])[];

export function OptionList({ options }: { options: Options }): ReactNode {
  return options.map((option) => {
    const [value, label] = typeof option === "string" ? [option, option] : option;
    return (
      <option key={value} value={value}>
        {label}
      </option>
    );
  });
}

export function Choice({
  label,
  hint,
  options,
  ...select
}: Labelled & ComponentProps<"select"> & { options: Options }): ReactNode {
  return (
    <Labelled label={label} hint={hint}>
      {(ids) => (
        <select {...ids} {...select}>
          <OptionList options={options} />
        </select>
      )}
    </Labelled>
  );
}

export function Check({ label, ...input }: { label: ReactNode } & ComponentProps<"input">): ReactNode {
  return (
    <label className="check">
      <input type="checkbox" {...input} />
      <span>{label}</span>
    </label>
  );
}

interface FormProps {
  /** The label of the button that submits. */
  action: string;
  onSubmit: (fields: Record<string, string>) => void;
  change?: { isPending?: boolean; error?: Error | string | null };
  /** Shown while a change that can take a while is pending. */
  progress?: ReactNode;
  danger?: boolean;
  /** It can't be submitted yet. */
  isHeld?: boolean;
  /** Other buttons. */
  beside?: ReactNode;
  children?: ReactNode;
}

/** What was typed stays when a request fails. */
export function Form({ action, onSubmit, change, progress, danger, isHeld, beside, children }: FormProps): ReactNode {
  const isDisabled = isHeld || change?.isPending;
  return (
    <form
      className="stack"
      onSubmit={(event) => {
        event.preventDefault();
        if (!isDisabled) onSubmit(Object.fromEntries(new FormData(event.currentTarget)) as Record<string, string>);
      }}
    >
      {children}
      <Problem error={change?.error} />
      {change?.isPending && progress}
      <div className="line actions">
        {beside}
        <button type="submit" className={danger ? "danger" : "primary"} aria-disabled={isDisabled}>
          {action}
        </button>
      </div>
    </form>
  );
}

/** For texts that are held in one object: gives each field its value and its handler. */
export function fieldBinder<Fields extends Record<keyof Fields, string>>(
  fields: Fields,
  setFields: (fields: Fields) => void,
): (key: keyof Fields) => { value: string; onChange: (event: { target: { value: string } }) => void } {
  return (key) => ({ value: fields[key], onChange: ({ target }) => setFields({ ...fields, [key]: target.value }) });
}

/** The lines of a text area that hold something. */
export function linesOf(text = ""): string[] {
  return text
    .split("\n")
    .map((line) => line.trim())
    .filter(Boolean);
}
