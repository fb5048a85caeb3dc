// A score of a number, as Wikirate has it: a formula over `answer`. Bands and a straight line have a form.
import { UNKNOWN } from "../../answers/values";
import { type Patch, patch, type Span } from "../syntax/diagnostic";
import type { WrittenReference } from "../syntax/reference-syntax";
import { setOptions, writtenValue } from "../syntax/written-options";
import type { Cursor, Literal } from "./cursor";
import { insertAfter, replaceCode, setNumber } from "./patches";

export const SIGNS = [">=", ">", "<=", "<"] as const;
export type Sign = (typeof SIGNS)[number];

export interface Band extends Span {
  sign: Span & { text: Sign };
  limit: Literal;
  points: Literal;
}

interface Head {
  input: WrittenReference;
  /** The line that gives Unknown its points. Without it, Unknown stays Unknown. */
  ifUnknown?: Span & { points: Literal };
}

export interface BandsForm extends Head {
  kind: "bands";
  /** The first that holds gives the points. */
  bands: Band[];
  otherwise: Literal;
}

export interface LineForm extends Head {
  kind: "line";
  /** The value that earns 0 points. It stands in the text twice. */
  zero: [Literal, Literal];
  /** The value that earns 10. */
  full: Literal;
}

export type NumberScore = BandsForm | LineForm;

const unknownLine = (points: number | "N"): string => `return ${points} if answer is "${UNKNOWN}"`;
const bandText = (sign: Sign, limit: number, points: number): string => `answer ${sign} ${limit} then ${points}`;

export function lineCode(zero: number | "N", full: number | "N"): string {
  return `MAX(0, MIN(10, (answer - ${zero}) / (${full} - ${zero}) * 10))`;
}

export function bandsCode(bands: [limit: number, points: number][], otherwise: number): string {
  return `${bands.map(([limit, points]) => `if ${bandText(">=", limit, points)}\nelse `).join("")}${otherwise}`;
}

export function numberScoreCode(reference: string, scale: string): string {
  return `answer = ${reference}\n${scale}`;
}

function readBands(cursor: Cursor): Pick<BandsForm, "bands" | "otherwise"> | undefined {
  const bands: Band[] = [];
  while (cursor.take("if")) {
    const answer = cursor.take("answer");
    const sign = answer && (cursor.take(...SIGNS) as Band["sign"] | undefined);
    const limit = sign && cursor.number();
    const points = limit && cursor.take("then") && cursor.number();
    if (!points || cursor.next?.indent || !cursor.orBelow().take("else")) return undefined;
    bands.push({ from: answer.from, to: points.to, sign, limit, points });
  }
  const otherwise = bands.length ? cursor.number() : undefined;
  return otherwise && { bands, otherwise };
}

export function readNumberScore(cursor: Cursor): NumberScore | undefined {
  const input = cursor.take("answer") && cursor.take("=") && cursor.reference();
  if (!input || !cursor.atMargin()) return undefined;
  const from = cursor.next?.from ?? 0;
  const [points] = cursor.match(unknownLine("N")) ?? [];
  const head: Head = { input, ifUnknown: points && { from, to: cursor.end, points } };
  if (Boolean(points) !== (writtenValue(input, "unknown") === UNKNOWN) || !cursor.atMargin()) return undefined;
  const [zero, full, again] = cursor.match(lineCode("N", "N")) ?? [];
  if (zero)
    return zero.value === again.value && !cursor.next
      ? { kind: "line", ...head, zero: [zero, again], full }
      : undefined;
  const bands = readBands(cursor);
  return bands && !cursor.next ? { kind: "bands", ...head, ...bands } : undefined;
}

/** Without `points`, Unknown stays Unknown. */
export function setUnknownPoints(text: string, { input, ifUnknown }: NumberScore, points?: number): Patch[] {
  if (points === undefined) {
    const line = ifUnknown && { ...ifUnknown, to: ifUnknown.to + Number(text[ifUnknown.to] === "\n") };
    return line ? [...setOptions(input, { unknown: "" }), patch(line, "")] : [];
  }
  if (ifUnknown) return [setNumber(ifUnknown.points, points)];
  return [...setOptions(input, { unknown: UNKNOWN }), ...insertAfter(text, input, "", `\n${unknownLine(points)}`)];
}

export function addBand(text: string, { bands }: BandsForm, limit: number, points: number): Patch[] {
  const last = bands[bands.length - 1];
  return insertAfter(text, last, "", `\nelse if ${bandText(last.sign.text, limit, points)}`);
}

/** Changes bands for a line, or a line for bands. The input and the points for Unknown stay. */
export function setScale(text: string, { input, ifUnknown }: NumberScore, scale: string): Patch[] {
  const lines = [...(ifUnknown ? [unknownLine(ifUnknown.points.value)] : []), scale];
  return replaceCode(text, numberScoreCode(text.slice(input.from, input.to), lines.join("\n")));
}

export function isInBand(value: number, sign: Sign, limit: number): boolean {
  return value === limit ? sign.endsWith("=") : value > limit === sign.startsWith(">");
}
