// Text is only ever changed by patches at positions, so that an author's layout and comments survive every fix.

export interface Span {
  from: number;
  to: number;
}

export interface Patch extends Span {
  insert: string;
}

export interface Fix {
  label: string;
  patches: Patch[];
  /** It may well be wrong, so "Fix all" leaves it to the author. */
  isGuess?: boolean;
}

/** A fix that does not always apply. */
type MaybeFix = Fix | undefined | false;

/** An error refuses the formula. A warning marks something that runs but is rarely meant. */
export interface Diagnostic extends Span {
  severity: "error" | "warning";
  message: string;
  /** One for each way to read the text, the likeliest first. */
  fixes: Fix[];
}

export function warning({ from, to }: Span, message: string, ...fixes: MaybeFix[]): Diagnostic {
  return { from, to, severity: "warning", message, fixes: fixes.flatMap((fix) => fix || []) };
}

export function error({ from, to }: Span, message: string, ...fixes: MaybeFix[]): Diagnostic {
  return { from, to, severity: "error", message, fixes: fixes.flatMap((fix) => fix || []) };
}

export function patch({ from, to }: Span, insert: string): Patch {
  return { from, to, insert };
}

export function insertAt(position: number, insert: string): Patch {
  return { from: position, to: position, insert };
}

export function replaceWith(span: Span, insert: string): Fix {
  return { label: insert.trim() ? `Change to ${insert.trim()}` : "Remove it", patches: [patch(span, insert)] };
}

export function asGuess(fix: Fix): Fix {
  return { ...fix, isGuess: true };
}

/** The fix that "Fix all" applies, if the diagnostic leaves no choice. */
export function sureFix({ fixes }: Diagnostic): Fix | undefined {
  return fixes.length === 1 && !fixes[0].isGuess ? fixes[0] : undefined;
}

export function between(first: Span, last: Span): Span {
  return { from: first.from, to: last.to };
}

/** The patches must not overlap. */
export function applyPatches(text: string, patches: readonly Patch[]): string {
  let result = "";
  let position = 0;
  for (const { from, to, insert } of [...patches].sort((a, b) => a.from - b.from || a.to - b.to)) {
    result += text.slice(position, from) + insert;
    position = to;
  }
  return result + text.slice(position);
}

/** The 1-based line of a position. */
export function lineAt(text: string, position: number): number {
  let line = 1;
  for (let at = text.indexOf("\n"); at >= 0 && at < position; at = text.indexOf("\n", at + 1)) line++;
  return line;
}

/** The line around a position, without its line break. */
export function lineSpan(text: string, position: number): Span {
  const end = text.indexOf("\n", position);
  return { from: position ? text.lastIndexOf("\n", position - 1) + 1 : 0, to: end < 0 ? text.length : end };
}

/** Thrown where reading can't go on; it becomes a diagnostic. */
export class FormulaError extends Error {
  readonly diagnostic: Diagnostic;

  constructor(span: Span, message: string, ...fixes: MaybeFix[]) {
    super(message);
    this.diagnostic = error(span, message, ...fixes);
  }
}
