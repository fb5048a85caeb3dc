// Holds every shortcut equal to the plain run, on formulas from CoffeeScript's grammar.
// `FORMULAS=100000 SEED=1 npx vitest run generated` tries more of them.
import { expect, test } from "vitest";
import { analyse } from "../../formula/analyse";
import { parseTree } from "../../formula/compile/coffeescript";
import { words } from "../../formula/syntax/built-in-names";
import { load } from "../../testing/engine";
import { generatedFormula, generatedRating, shortcutData } from "../../testing/generated-formulas";
import { bothWays } from "../../testing/plain-run";
import { runs } from "../../testing/runs";
import { distinctRows } from "./distinct-rows";

const FORMULAS = Number(process.env.FORMULAS ?? runs(600));
const FIRST_SEED = Number(process.env.SEED ?? 0) * 10_000_000;
const few = await load(shortcutData(6));
const many = await load(shortcutData(36));

/** Of ten formulas, eight read shared lists. One has rows with the same inputs, and one is a rating. */
function caseFor(seed) {
  if (seed % 10 === 0) return { text: generatedFormula(seed, "own"), data: many };
  if (seed % 10 === 5) return { text: generatedRating(seed), data: seed % 20 === 5 ? many : few };
  return { text: generatedFormula(seed, "shared"), data: few };
}

test("generated formulas give the same with every shortcut as without", {
  timeout: 120_000 + FORMULAS * 200,
}, async () => {
  const seen = { compared: 0, varied: 0, shared: 0, once: 0, sorted: 0, copied: 0, sameRows: 0, ratings: 0, limit: 0 };
  const differing = [];
  for (let seed = FIRST_SEED; seen.compared < FORMULAS && differing.length < 10; seed++) {
    const { text, data } = caseFor(seed);
    const { program } = analyse(text, data.catalog);
    if (!program) continue;
    const both = await bothWays(program, data, { explained: seed % 23 === 0 });
    if (!both) {
      seen.limit++;
      continue;
    }
    const { quick, plain, gathered } = both;
    if (JSON.stringify(quick) !== JSON.stringify(plain)) differing.push({ seed, text, quick, plain });
    seen.compared++;
    seen.varied += new Set(plain.rows.map(({ value }) => String(value))).size > 1;
    seen.shared += Boolean(program.sharing);
    seen.once += program.sharing?.once.length > 0;
    seen.sorted += program.sharing?.owned.length > 0;
    seen.copied += Boolean(program.walk && !program.sharing);
    seen.sameRows += Boolean(distinctRows(gathered));
    seen.ratings += Boolean(program.shortcut);
  }
  if (process.env.FORMULAS) console.log(seen);
  for (const { seed, text, quick, plain } of differing) expect.soft(quick, `Seed ${seed}:\n${text}\n`).toEqual(plain);
  // Formulas that all fail, or take no shortcut, would agree too.
  expect(seen.varied).toBeGreaterThan(FORMULAS / 2);
  expect(seen.once).toBeGreaterThan(FORMULAS / 8);
  expect(Math.min(seen.sorted, seen.copied, seen.sameRows, seen.ratings)).toBeGreaterThan(FORMULAS / 50);
  expect(seen.limit).toBeLessThan(FORMULAS / 50);
});

/** What the compiler can put in a tree, less modules and JSX, which no formula can use, and comments. */
const NODE_TYPES = words(`
  Program BlockStatement ExpressionStatement ReturnStatement ThrowStatement BreakStatement ContinueStatement
  DebuggerStatement IfStatement ConditionalExpression SwitchStatement SwitchCase For WhileStatement TryStatement CatchClause
  SequenceExpression Identifier ThisExpression Super MetaProperty NumericLiteral BigIntLiteral StringLiteral BooleanLiteral
  NullLiteral RegExpLiteral InterpolatedRegExpLiteral PassthroughLiteral TemplateLiteral TemplateElement EmptyInterpolation
  TaggedTemplateExpression Directive DirectiveLiteral ArrayExpression ArrayPattern ObjectExpression ObjectPattern
  ObjectProperty AssignmentPattern RestElement SpreadElement Range MemberExpression OptionalMemberExpression CallExpression
  OptionalCallExpression NewExpression FunctionExpression ArrowFunctionExpression YieldExpression AwaitExpression
  ClassDeclaration ClassExpression ClassBody ClassMethod ClassProperty ClassPrototypeProperty UnaryExpression
  UpdateExpression BinaryExpression LogicalExpression ChainedComparison AssignmentExpression`);
const OPERATORS = [
  ...words(`+ - * / % ** // %% & | ^ << >> >>> ? or and || && < <= > >= == != is isnt in of instanceof ~ ! not typeof
    delete do ++ -- = += -= *= /= %= **= //= %%= &= |= ^= <<= >>= >>>= ?= ||= &&=`),
  ...["not in", "not of", "not instanceof"],
];

test("the grammar has every kind of node and every operator", { tags: ["slow"] }, () => {
  const missing = new Set([...NODE_TYPES, ...OPERATORS]);
  for (let seed = 0; missing.size && seed < 20_000; seed++) {
    const code = generatedFormula(seed, "shared").replace(/\{\{T\+[^}]*\}\}/g, "input");
    let nodes = [];
    try {
      nodes = parseTree(code);
    } catch {
      // Not every generated text compiles.
    }
    for (const { type, operator } of nodes) for (const found of [type, operator]) missing.delete(found);
  }
  expect([...missing]).toEqual([]);
});
