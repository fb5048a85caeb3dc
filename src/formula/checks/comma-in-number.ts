import { between, type Diagnostic, type Fix, insertAt, replaceWith, warning } from "../syntax/diagnostic";
import { fitsCount, signatureNamed } from "../syntax/signatures";
import { directlyInside, dottedName, isImplicitCall, isWord, opensCall, seek } from "../syntax/token-walk";
import type { Token } from "../syntax/tokens";
import type { TokenCheck } from "./context";

/** Numbers with nothing but commas between them. */
interface Run {
  first: number;
  last: number;
  groups: string[];
  isThousands: boolean;
}

const MESSAGE =
  "A comma separates two values. Write numbers without thousands separators, and with a point for decimals.";

function runOf(tokens: Token[], first: number, last: number): Run {
  const groups = tokens.slice(first, last + 1).flatMap(({ kind, text }) => (kind === "number" ? text : []));
  return { first, last, groups, isThousands: /^[1-9]\d{0,2}(?:,\d{3})+(?:\.\d+)?$/.test(groups.join()) };
}

function joinsDigits(tokens: Token[], comma: number): boolean {
  const next = tokens[comma + 1];
  const isWhole = /^\d+(?:\.\d{3})?$/.test(tokens[comma - 1]?.text ?? "");
  return isWhole && isWord(tokens[comma], ",") && !tokens[comma].spaced && next?.kind === "number" && !next.spaced;
}

export function commaNumbers(tokens: Token[]): Run[] {
  return tokens.flatMap((_, first) => {
    if (!joinsDigits(tokens, first + 1) || joinsDigits(tokens, first - 1)) return [];
    let last = first;
    while (joinsDigits(tokens, last + 1)) last += 2;
    return runOf(tokens, first, last);
  });
}

/** Without zeros at its end, which would make `1.500` look like thousands again. */
export function asDecimal([whole, fraction]: string[]): string {
  return `${whole.replace(".", "")}.${fraction}`.replace(/\.?(?<!0)0+$/, "");
}

/** The one number that a run may be, the likelier reading first. */
function readings({ groups, isThousands }: Run): string[] {
  const isDecimal = groups.length === 2 && !groups[1].includes(".") && !(isThousands && groups[1] === "000");
  const isGrouped = isThousands || /^[1-9]\d*(?:,\d\d)*,0\d\d$/.test(groups.join());
  return [...(isGrouped ? [groups.join("")] : []), ...(isDecimal ? [asDecimal(groups)] : [])];
}

/** The parts of a longer run that may be one number, as `1,500` in `IF(b>1,500,1,0)`. */
function partsOf(tokens: Token[], { first, last }: Run): Run[] {
  const parts: Run[] = [];
  for (let from = first; from < last; from += 2)
    for (let to = Math.min(last, from + 8); to > from; to -= 2) parts.push(runOf(tokens, from, to));
  const likelihood = ({ groups, isThousands }: Run): number => (isThousands ? 2 : Number(groups[0] === "0"));
  return parts
    .filter((part) => readings(part).length && part.groups[1] !== "0")
    .sort((a, b) => likelihood(b) - likelihood(a));
}

function fixesFor(tokens: Token[], run: Run): Fix[] {
  return readings(run).map((meant) => replaceWith(between(tokens[run.first], tokens[run.last]), meant));
}

/** Among arguments or items, `10,100` may well be two numbers, so something else must speak against that. */
function amongValues(tokens: Token[], run: Run, opener: number, all: Run[]): Diagnostic | undefined {
  const isBracket = tokens[opener].kind === "operator";
  const nameAt = isBracket ? opener - 1 : opener;
  const isComma = (token: Token): boolean => isWord(token, ",");
  const end = isBracket ? tokens.length : seek(tokens, opener + 1, 1);
  const commas = directlyInside(tokens, opener, isComma).filter((at) => at < end);
  const name = isWord(tokens[opener], "[", "{", "when") ? "" : dottedName(tokens, nameAt);
  const signature = signatureNamed(name) ?? signatureNamed(name.toUpperCase());
  const span = between(tokens[run.first], tokens[run.last]);
  const isTight = (at: number): boolean => tokens[at + 1]?.spaced === false && tokens[at + 1].kind !== "newline";
  const isSpacedElsewhere =
    commas.some((at) => !isTight(at)) && commas.every((at) => !isTight(at) || joinsDigits(tokens, at));

  if (signature && !fitsCount(signature, commas.length + 1) && commas.length >= signature.least) {
    const parts = isSpacedElsewhere && readings(run).length ? [run] : partsOf(tokens, run);
    const others = all.filter((other) => other !== run && commas.includes(other.first + 1)).length;
    const fitting = parts.filter(({ groups }) => others || fitsCount(signature, commas.length + 2 - groups.length));
    const isClear = fitting[0]?.isThousands || fitting[0]?.groups[0] === "0";
    const fixes = fitting.slice(0, isClear ? 1 : 2).flatMap((part) => fixesFor(tokens, part));
    return fixes.length ? warning(span, MESSAGE, ...fixes) : undefined;
  }

  const [head, ...rest] = run.groups;
  const padded = rest.findIndex((group) => /^0\d/.test(group));
  if (padded >= 0)
    return warning(span, MESSAGE, ...fixesFor(tokens, readings(run).length ? run : (partsOf(tokens, run)[0] ?? run)));
  // Nobody multiplies by 0 or 1, or gives MIN two fixed numbers beside one that varies.
  const isPointless =
    (isWord(tokens[run.first - 1], "*", "/") && Number(head) <= 1 && rest[0] !== "0") ||
    (/^(?:MIN|MAX)$/.test(name) &&
      isWord(tokens[run.first - 1], ",") &&
      isWord(tokens[run.last + 1], ")") &&
      tokens[opener + 1].kind !== "number");
  const takesAny = !signature || signature.parameters.every(({ repeats }, at) => repeats && at === 0);
  if (!isPointless && !(isSpacedElsewhere && (run.isThousands || (takesAny && rest[0] !== "0")))) return undefined;
  const fixes = fixesFor(tokens, isPointless && !readings(run).length ? runOf(tokens, run.first, run.first + 2) : run);
  const spaces = commas.filter((at) => run.first < at && at < run.last).map((at) => insertAt(tokens[at].to, " "));
  const apart = !isPointless && { label: `Keep ${run.groups.join(" and ")} apart`, patches: spaces };
  return fixes.length ? warning(span, MESSAGE, ...fixes, apart) : undefined;
}

/** `1,000` and `0,5` */
export const commaInNumber: TokenCheck = ({ tokens }) =>
  commaNumbers(tokens).flatMap((run, _, all) => {
    const stop = (word: Token, at: number): boolean =>
      isWord(word, "when", "then", "else") || isImplicitCall(tokens, at);
    let opener = seek(tokens, run.first - 1, -1, stop);
    // A list may go over several lines.
    let outer = opener;
    while (tokens[outer]?.kind === "newline") outer = seek(tokens, outer - 1, -1);
    if (isWord(tokens[outer], "[") || opensCall(tokens, outer)) opener = outer;
    const isList =
      opensCall(tokens, opener) ||
      isWord(tokens[opener], "[", "{", "when") ||
      ["name", "property"].includes(tokens[opener]?.kind);
    const span = between(tokens[run.first], tokens[run.last]);
    const found = isList ? amongValues(tokens, run, opener, all) : warning(span, MESSAGE, ...fixesFor(tokens, run));
    return found ? { ...found, explains: [span] } : [];
  });
