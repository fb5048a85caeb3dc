import { isShortName } from "../../../formula/syntax/name-lookup";
import type { ReferenceView } from "../../../preview/messages";
import type { Bench } from "./workbench";

export function shortNameOf({ written: { name } }: ReferenceView): string | undefined {
  return isShortName(name.text) ? name.text.toUpperCase() : undefined;
}

/** The metric's short name: the one that it has, or else the next free one. */
export function bindShortName({ draft }: Bench, metric: string): string {
  const { shortNames } = draft.getState();
  const bound = Object.keys(shortNames).find((short) => shortNames[short] === metric);
  if (bound) return bound;
  let number = 0;
  while (`M${number}` in shortNames) number++;
  draft.setState({ shortNames: { ...shortNames, [`M${number}`]: metric } });
  return `M${number}`;
}
