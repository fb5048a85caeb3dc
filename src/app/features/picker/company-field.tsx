import { type ComponentProps, type ReactNode, useEffect, useState } from "react";
import { useBench } from "../../state/workbench/workbench";
import { Field } from "../../ui/form";

/** Suggests companies as it is typed in. Their names are in the preview's worker, since there can be very many. */
export function CompanyField({
  value,
  onValue,
  ...field
}: ComponentProps<typeof Field> & { value: string; onValue: (value: string) => void }): ReactNode {
  const { engine } = useBench();
  const [suggestions, setSuggestions] = useState<string[]>([]);
  useEffect(() => void engine.assistant.companies(value).then(setSuggestions), [engine, value]);
  return <Field {...field} value={value} suggestions={suggestions} onChange={({ target }) => onValue(target.value)} />;
}
