// Scores, ratings and descendants are ordinary formulas. A text of exactly such a shape can be shown as a form.
import type { FormKind } from "../../answers/metric";
import { isTooLong } from "../syntax/limits";
import { Cursor, codeTokens, type IsName } from "./cursor";
import { type DescendantForm, readDescendant } from "./descendant";
import { type NumberScore, readNumberScore } from "./number-score";
import { type RatingForm, readRating } from "./rating";
import { type RubricForm, readRubric } from "./rubric";

export type Form = RubricForm | NumberScore | RatingForm | DescendantForm;

const KINDS = { rubric: "Score", bands: "Score", line: "Score", rating: "Rating", descendant: "Descendant" } as const;

/** `text` has plain line breaks. `isName` knows the metrics, whose names may look like options. */
export function readForm(text: string, isName?: IsName): Form | undefined {
  if (isTooLong(text)) return undefined;
  const tokens = codeTokens(text);
  for (const read of [readRubric, readRating, readNumberScore, readDescendant]) {
    const cursor = new Cursor(tokens, isName);
    const form = cursor.atMargin() ? read(cursor) : undefined;
    if (form) return form;
  }
  return undefined;
}

export function kindOfForm({ kind }: Form): FormKind {
  return KINDS[kind];
}

/** It holds nothing but comments. */
export function hasNoCode(text: string): boolean {
  return !isTooLong(text) && !codeTokens(text).length;
}
