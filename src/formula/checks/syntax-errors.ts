import type { Scanned } from "../compile/parsed";
import { type Diagnostic, lineAt } from "../syntax/diagnostic";

const PLAIN_WORDS: [RegExp, string][] = [
  [/^unexpected end of input/, "The formula ends too early: something is missing at its end."],
  [/^unexpected newline/, "This line ends too early: something is missing at its end."],
  [
    /^unexpected (?:indentation|outdent)/,
    "This line's indentation does not fit. Indent only the lines under an if, else, when or for.",
  ],
  [
    /^(?:missing indentation|mixed indentation|indentation mismatch)/,
    "This line's indentation does not match the lines above.",
  ],
  [/^missing (["']+)$/, "This text is never closed with $1."],
  [/^missing ([)\]}])$/, "This bracket is never closed with $1."],
  [/^unmatched (.)$/, "This $1 closes a bracket that was never opened."],
  [/^unexpected (?:if|unless)$/, "This condition needs then on the same line, or an indented line below it."],
];

/**
 * The compiler's "unexpected …" helps few authors. Where a check knows a habit on that line, it becomes the error.
 */
export function explainSyntaxError(problem: Diagnostic, { text, tokens }: Scanned, habits: Diagnostic[]): Diagnostic[] {
  const distance = ({ from }: Diagnostic): number => Math.abs(from - problem.from);
  const lines = [lineAt(text, problem.from), lineAt(text, problem.to)];
  const [cause] = habits
    .filter(({ from }) => lines.includes(lineAt(text, from)))
    .sort((a, b) => distance(a) - distance(b));
  if (cause) return habits.map((habit) => (habit === cause ? { ...habit, severity: "error" } : habit));

  const known = PLAIN_WORDS.find(([pattern]) => pattern.test(problem.message));
  const token = tokens.find(({ to, kind }) => to > problem.from && kind !== "newline");
  let message = `Syntax error: ${problem.message}.`;
  if (known) message = (known[0].exec(problem.message)?.[0] ?? "").replace(known[0], known[1]);
  else if (problem.message.startsWith("unexpected") && token) {
    message = `Syntax error: ${token.text} is unexpected here. Is an operator or a value missing before it?`;
  } else if (problem.message.endsWith(".")) message = problem.message;
  const span = token && /indent|outdent/.test(problem.message) ? token : problem;
  return [{ ...problem, from: span.from, to: span.to, message }, ...habits];
}
