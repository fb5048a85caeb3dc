import type { FormKind } from "../../../answers/metric";

export const FORM_PURPOSES: Record<FormKind, string> = {
  Score: "Turns one metric's answers into points from 0 to 10.",
  Rating: "Weighs scores, or other ratings, into one number.",
  Descendant: "Takes the answer of the first metric in a list that has one.",
};
