// The choices of the import being prepared, as plain data.
import type { ChoiceKind, Choices } from "../../../files/choices";
import type { TablePreview } from "../../../files/table-preview";

export interface Chooser {
  choices: Choices;
  onChoices: (choices: Choices) => void;
}

/** Without a value, the choice is taken back. */
export function withChoice(choices: Choices, kind: ChoiceKind, keys: string | string[], value?: unknown): Choices {
  const changed = new Set([keys].flat());
  const others = Object.entries(choices[kind] ?? {}).filter(([key]) => !changed.has(key));
  const made = value === undefined ? [] : [...changed].map((key) => [key, value]);
  return { ...choices, [kind]: Object.fromEntries([...others, ...made]) };
}

/** A table has one column for each of these. */
const SINGLE_ROLES = ["company", "year", "metric", "source", "object", "group"];

export function withRole(
  choices: Choices,
  { name, headerRows }: TablePreview,
  handles: string[],
  role: string,
): Choices {
  const kept = Object.entries(choices.columns?.[name] ?? {}).filter(
    ([, other]) => other !== role || !SINGLE_ROLES.includes(role),
  );
  const chosen = withChoice(
    choices,
    "columns",
    name,
    Object.fromEntries([...kept, ...handles.map((handle) => [handle, role])]),
  );
  // The roles were given to the header as it is shown, so it must not be guessed anew.
  return headerRows.length > 1 ? chosen : withChoice(chosen, "headerRows", name, headerRows[0] ?? 0);
}
