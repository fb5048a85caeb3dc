// Puts a recipe into the author's text at the cursor. It only adds, and takes no name that the text uses.
import { applyPatches, insertAt, lineSpan, type Patch, patch } from "../../syntax/diagnostic";
import { isWord, partner, unusedName } from "../../syntax/token-walk";
import { endsValue, type Token, tokenize } from "../../syntax/tokens";
import type { Ingredient, Recipe } from "./recipe";

export interface Insertion {
  patches: Patch[];
  /** In the new text, behind the recipe's result. */
  cursor: number;
}

const codeIn = (text: string): Token[] => tokenize(text).filter(({ kind }) => kind !== "comment" && kind !== "newline");

/** The first token of each statement that is not inside another. */
function statementStarts(text: string, code: Token[]): Token[] {
  const margin = code.length ? code[0].from - lineSpan(text, code[0].from).from : 0;
  const starts: Token[] = [];
  for (let index = 0; index < code.length; index++) {
    const token = code[index];
    const { from } = lineSpan(text, token.from);
    const goesOn = isWord(token, "else", "catch", "finally", ".", "?.") || (index > 0 && !endsValue(code[index - 1]));
    if (token.from - from === margin && !text.slice(from, token.from).trim() && !goesOn) starts.push(token);
    if (isWord(token, "(", "[", "{")) index = partner(code, index);
  }
  return starts;
}

function withOwnNames(recipe: string, taken: Token[]): string {
  const code = codeIn(recipe);
  const defined = new Set(
    code.filter((_, at) => isWord(code[at + 1], "=") || isWord(code[at + 2], "->")).map(({ text }) => text),
  );
  const names = code.filter(({ kind, text }) => kind === "name" && defined.has(text));
  return applyPatches(
    recipe,
    names.map((name) => patch(name, unusedName(taken, name.text))),
  );
}

export function insertRecipe(text: string, position: number, recipe: Recipe, ingredients: Ingredient[]): Insertion {
  const code = codeIn(text);
  const starts = statementStarts(text, code);
  const body = withOwnNames(recipe.lines(...ingredients).join("\n"), code);
  const result = unusedName([...code, ...codeIn(body)], recipe.result);
  const lastStatement = (statementStarts(body, codeIn(body)).at(-1) as Token).from;
  const named = applyPatches(body, [insertAt(lastStatement, `${result} = `)]);
  const margin = starts.length ? text.slice(lineSpan(text, starts[0].from).from, starts[0].from) : "";
  const linesAt = (at: number, lines: string): Patch =>
    insertAt(at, `${at && text[at - 1] !== "\n" ? "\n" : ""}${lines.replace(/^(?=.)/gm, margin)}\n`);

  const line = lineSpan(text, position);
  const before = code.findLast(({ to }) => to <= position);
  const after = code.find(({ to }) => to > position);
  const current = starts.findLast(({ from }) => from < position);
  const isOpen =
    before && !endsValue(before) && !(after && after.from < line.to && !isWord(after, ")", "]", ",", "else", "then"));
  if (isOpen && current) {
    // As in `score = ` or `MAX(a, )`: the recipe goes above, and its result here.
    const above = linesAt(lineSpan(text, current.from).from, `${named}\n`);
    const name = insertAt(position, /[\s([]/.test(text[position - 1]) ? result : ` ${result}`);
    return { patches: [above, name], cursor: position + above.insert.length + name.insert.length };
  }
  const next = starts.find(({ from }) => from >= position);
  const last = code.findLast(({ from }) => from < (next?.from ?? text.length));
  const earliest = last
    ? Math.min(text.length, lineSpan(text, last.to).to + 1)
    : (/^# CoffeeScript\n?/.exec(text)?.[0].length ?? 0);
  const atCursor = text.slice(line.from, position).trim() ? Math.min(text.length, line.to + 1) : line.from;
  const lines = linesAt(Math.max(earliest, atCursor), next ? named : body);
  return { patches: [lines], cursor: lines.from + lines.insert.length - (next ? 1 : 0) };
}
