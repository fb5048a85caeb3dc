import type { ReactNode } from "react";

interface Props {
  /** It is the placeholder too. */
  label: string;
  value: string;
  onChange: (text: string) => void;
  maxLength?: number;
}

export function SearchField({ label, onChange, ...input }: Props): ReactNode {
  return (
    <input
      {...input}
      type="search"
      aria-label={label}
      placeholder={label}
      onChange={({ target }) => onChange(target.value)}
    />
  );
}
