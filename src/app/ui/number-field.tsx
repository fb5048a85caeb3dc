import { type ReactNode, useRef, useState } from "react";
import { readNumber } from "../../files/read/numbers";

interface Props {
  label: string;
  value?: number;
  /** Is called for every text that is a fitting number. */
  onChange: (value: number) => void;
  /** With this, the field may be emptied. */
  onClear?: () => void;
  /** Why a number won't do, if it won't. */
  problemWith?: (value: number) => string | undefined;
  placeholder?: string;
  disabled?: boolean;
}

/** What is being typed stays as typed. If that is no fitting number in the end, the one from before comes back. */
export function NumberField({ label, value, onChange, onClear, problemWith, ...input }: Props): ReactNode {
  const [typed, setTyped] = useState<{ text: string; problem?: string; value?: number }>();
  const before = useRef(value);
  const leave = (): void => {
    // Its first digits were a number, and must not stay in force.
    if (typed && (typed.problem || (!typed.text.trim() && !onClear)) && before.current !== value) {
      if (before.current === undefined) onClear?.();
      else onChange(before.current);
    }
    setTyped(undefined);
  };
  const type = (text: string): void => {
    const reading = readNumber(text.trim());
    const number = reading?.point ?? reading?.comma;
    const problem = number === undefined ? "Write a number, such as 2.5." : problemWith?.(number);
    const isBlank = !text.trim();
    if (isBlank) onClear?.();
    else if (number !== undefined && !problem) onChange(number);
    setTyped({
      text,
      problem: isBlank ? undefined : problem,
      value: isBlank && onClear ? undefined : problem ? value : number,
    });
  };
  // The number can also change from elsewhere, as by undo.
  const shown = typed?.value === value || typed?.text === "" ? typed : undefined;
  return (
    <span className="number-field">
      <input
        {...input}
        className="number"
        inputMode="decimal"
        autoComplete="off"
        aria-label={label}
        aria-invalid={shown?.problem !== undefined}
        value={shown?.text ?? String(value ?? "")}
        onChange={({ target }) => type(target.value)}
        onFocus={() => {
          before.current = value;
        }}
        onBlur={leave}
      />
      {shown?.problem && (
        <small role="alert" className="notice failed">
          {shown.problem}
        </small>
      )}
    </span>
  );
}
