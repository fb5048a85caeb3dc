import CoffeeScript from "coffeescript";
import fc from "fast-check";
import { expect, test } from "vitest";
import { runs } from "../../testing/runs";
import { tokenize } from "./tokens";

const PIECES = [
  ..."a1 \n\"'`/\\#.@()[]{}+=?,\u2028\u2029\u00a0\t",
  ...'if then yes in this null ++ ?. :: ### /// /a/ #{ """ ``` -> ) 1.5 0x1f 1e3 /= // .. é'.split(" "),
  " ",
  " ",
  "a",
  "\n  ",
  " # ",
  "### c ###",
  " /",
  "/ ",
  "?. ",
];
const KINDS = {
  IDENTIFIER: "name",
  PROPERTY: "property",
  NUMBER: "number",
  INFINITY: "number",
  STRING: "text",
  REGEX: "text",
  JS: "javascript",
};

/** For each character: what CoffeeScript takes it to be part of, where that is a name, a number, text or a comment. */
function byLexer(text) {
  const kinds = Array(text.length).fill("other");
  for (const token of CoffeeScript.tokens(text, { rewrite: false })) {
    if ("`#\\".includes(token[0])) throw new Error("The lexer passes a stray sign on to the parser");
    if (KINDS[token[0]] && !token.generated) kinds.fill(KINDS[token[0]], ...token[2].range);
  }
  return kinds;
}

function byTokenizer(text) {
  const kinds = Array(text.length).fill("other");
  for (const { kind, from, to } of tokenize(text)) {
    const isText = kind === "string" || kind === "regex";
    if (isText || Object.values(KINDS).includes(kind)) kinds.fill(isText ? "text" : kind, from, to);
  }
  return kinds;
}

/** Only letters and digits are compared, since the two draw the ends of strings differently. */
function expectAgreement(text, theirs = byLexer(text)) {
  const described = (kinds) =>
    [...text].flatMap((character, at) => (/[a-zé\d]/.test(character) ? `${character} ${kinds[at]}` : []));
  expect(described(byTokenizer(text)), JSON.stringify(text)).toEqual(described(theirs));
}

test.each([
  "a # b\u2028* c",
  "a ### b ### / 2 + c / 3",
  "/// a # b /// #{c}\n /// + d",
  "a?. in / 2 + b / 3",
  "a.\n  if / b / c",
])("the tokenizer reads %j as CoffeeScript does", (text) => expectAgreement(text));

test("the tokenizer agrees with CoffeeScript's lexer on any text that it accepts", () => {
  // The first line keeps the lexer from shifting its positions.
  const soup = fc
    .array(fc.constantFrom(...PIECES), { maxLength: 12, size: "max" })
    .map((pieces) => `a\n${pieces.join("")}`);
  let compared = 0;
  for (const text of fc.sample(soup, { seed: Number(process.env.SEED ?? 4), numRuns: runs(40_000) })) {
    let theirs = [];
    try {
      theirs = byLexer(text);
    } catch {
      continue;
    }
    // References are the tokenizer's own, and so is telling a key from a keyword.
    if (/\{\{|\w\s*:(?!:)/.test(text)) continue;
    expectAgreement(text, theirs);
    compared++;
  }
  expect(compared).toBeGreaterThan(runs(5000));
});
