// Shortcuts go wrong where an effect meets an expression that looks shared, and by chance the two seldom meet. So half
// of the generated formulas are small, and have the pieces of one theme in every place that the grammar has.
import { templates } from "./formula-grammar";

export interface Theme {
  /** It follows the lines that define `own` and the shared list `a`. */
  start: string;
  effects: string[];
  /** They show what the effects did. */
  probes: string[];
  lists: string[];
}

const theme = (start: string, effects: string, probes: string, lists: string): Theme => ({
  start,
  effects: templates(effects),
  probes: templates(probes),
  lists: templates(lists),
});

const ASSIGNING = theme(
  "k = «0|0|MIN(a)»",
  "k = own ¦ k = own ¦ k = own ¦ k = MAX(a) ¦ k += own ¦ k++ ¦ [k] = [own] ¦ 0 for k in [own] ¦ do -> k = own",
  'SUM(a, k) ¦ COUNTIF(a, ">" + k) ¦ SUM(a.map (x) -> x * k)',
  "a.concat(k) ¦ [1, own]",
);
const CALLING_LATER = theme(
  "k = 0\nf = -> SUM(a, k)«||\ng = -> k = own»",
  "k = own ¦ k = 2 ¦ f = -> SUM(a, 7) ¦ k = f()",
  "f()",
  "a.map(f) ¦ [own]",
);
const CHANGING = theme(
  "«||b = a|a = a.filter(isKnown)»",
  "a.reverse() ¦ a.sort((x, y) -> y - x) ¦ a.sort() ¦ c = a.sort() ¦ a.pop() ¦ a.push(own) ¦ a[0] = own ¦ a = a.slice(1)",
  "SUM(a[0..1]) ¦ a.join()",
  "a ¦ a.reverse() ¦ [1, own]",
);
const SECOND_NAMES = theme(
  "b = «a.slice()|[a...]|a|FLATTEN(a)»\nc = «[]|b|b|a.slice()»",
  "b.reverse() ¦ c.reverse() ¦ c = b ¦ c = b.sort() ¦ c = b.reverse() ¦ b.pop() ¦ c.push(own) ¦ b = a.slice()",
  "b.join() ¦ c.join() ¦ b.join() + c.join()",
  "b ¦ c ¦ [b]",
);
const LOOP_VARIABLES = theme(
  "«||x = own|for x in [own] then 0»",
  "x for x in a ¦ SUM(x for x in a) ¦ x for x in a when x > own ¦ 0 for x in [own] ¦ MAX(k = x for x in a)",
  "x ¦ SUM(a, x) ¦ SUM(x for i in a)",
  "a ¦ x for x in a ¦ [own]",
);
const OBJECTS = "«DATE(2020, 1, MAX(a))|WORKDAY(9, 1, a)|a.slice()|FLATTEN(a)|a|a.map((x) -> {p: 1})[0]|new Set(a)»";
const TELLING_APART = theme(
  `made = -> ${OBJECTS}\nb = made()\nc = made()`,
  "b == c ¦ b in [c] ¦ [b].includes(c) ¦ COUNTUNIQUE(b, c) ¦ new Set([b, c]).size ¦ k = made() ¦ <BUILT_IN>(b, c) ¦ <BUILT_IN>([b], c) ¦ {p: b}.p is c ¦ new Set([b]).has(c)",
  "made() ¦ b ¦ c",
  "[made()] ¦ [b, c]",
);

export const THEMES = [
  ASSIGNING,
  ASSIGNING,
  CALLING_LATER,
  CHANGING,
  CHANGING,
  SECOND_NAMES,
  LOOP_VARIABLES,
  TELLING_APART,
];
