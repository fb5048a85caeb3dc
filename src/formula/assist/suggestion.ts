import type { Catalog } from "../../answers/catalog";
import type { Span } from "../syntax/diagnostic";
import type { ShortNames } from "../syntax/name-lookup";
import type { Token } from "../syntax/tokens";

export interface Suggestion {
  label: string;
  kind: "metric" | "option" | "value" | "variable" | "function";
  /** The label, unless given. */
  insert?: string;
  detail?: string;
  description?: string;
}

/** Any one of the options replaces the span. */
export interface Suggestions extends Span {
  options: Suggestion[];
}

export interface Cursor {
  text: string;
  position: number;
  tokens: Token[];
  catalog: Catalog;
  shortNames: ShortNames;
}

export const MOST_SUGGESTIONS = 50;
