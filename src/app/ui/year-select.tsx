import type { ReactNode } from "react";
import { OptionList } from "./form";

interface Props {
  years: readonly number[];
  /** It is on offer also where it has no answers, as after a link. */
  value?: number;
  onChange: (year: string) => void;
  offersAll?: boolean;
}

/** The latest first. */
export function YearSelect({ years, value, onChange, offersAll }: Props): ReactNode {
  const offered = [...new Set(value ? [...years, value] : years)].sort((a, b) => b - a).map(String);
  return (
    <select aria-label="Year" value={value ?? ""} onChange={({ target }) => onChange(target.value)}>
      <OptionList options={offersAll ? [["", "All years"], ...offered] : offered} />
    </select>
  );
}
