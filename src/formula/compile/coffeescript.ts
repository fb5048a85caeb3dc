// The one place that calls the CoffeeScript compiler. The modern browser build needs no `eval`.
// @ts-expect-error The package ships no types; `Compiler` describes the part in use.
import untyped from "coffeescript/lib/coffeescript-browser-compiler-modern/coffeescript.js";
import { FormulaError, type Span } from "../syntax/diagnostic";
import { TOO_DEEP } from "../syntax/limits";
import { mendMembership } from "./compiler-fixes";
import { speedUp, startCompileClock } from "./compiler-speed";
import { linkTree, type Node } from "./tree";

interface Located {
  locationData?: { range: [number, number] };
}

/** A node of the compiler's own, changeable tree. */
export interface CompilerNode extends Located {
  children: string[];
  // biome-ignore lint/suspicious/noExplicitAny: each of the compiler's sixty node classes has its own fields
  [field: string]: any;
}

export interface Fragment extends Located {
  code: string;
  plainCode?: string;
}

interface Compiler {
  tokens(code: string): [tag: string, value: string][];
  nodes(tokens: string | unknown[]): CompilerNode;
}

const compiler: Compiler = untyped;
speedUp(compiler.nodes("").body);
mendMembership(parseSnippet("a in b"), parseSnippet("(a)").base);

/** Keeps the lexer from shifting its positions when the text starts with white space. */
const LEAD = "\n";

export interface Compiled {
  /** The body of a function that returns the result. */
  body: string;
  /** The same without what has been put around its expressions, to show. */
  plainBody: string;
  /** Pairs of an offset in `body` and the position in the formula that it came from, ascending. */
  origins: [number, number][];
}

export function spanOf({ locationData }: Located): Span {
  const [from, to] = locationData?.range ?? [0, 0];
  return { from: Math.max(0, from - LEAD.length), to: Math.max(0, to - LEAD.length) };
}

export function parseSnippet(code: string): CompilerNode {
  return compiler.nodes(code).body.expressions[0];
}

export const kindOf = (node: CompilerNode): string => node.constructor.name;

/** `name(id, …)`, with `value` as its second argument. */
export function callOf(name: string, id: number, value?: CompilerNode): CompilerNode {
  const snippet = parseSnippet(`(${name}(${id}))`);
  const call = snippet.unwrapAll();
  if (value) call.args.push(value);
  const unplace = (node: CompilerNode): void => {
    if (node === value) return;
    node.locationData = value?.locationData;
    node.eachChild((child: CompilerNode) => void unplace(child));
  };
  unplace(snippet);
  return snippet;
}

/** The nodes of a read-only syntax tree, shaped like Babel's, parents first. */
export function parseTree(code: string): Node[] {
  return linkTree(
    reported(code, () => compiler.nodes(LEAD + code).ast({ referencedVars: [] }).program),
    LEAD.length,
  );
}

/** A comment with no code to cling to gets an empty statement, which at the end of a block would become its value. */
function dropCommentHolders(root: CompilerNode): void {
  const isHolder = (node: CompilerNode): boolean =>
    node.base?.generated && node.base.value === "" && !node.properties.length;
  root.traverseChildren(true, (node: CompilerNode): void => {
    node.expressions &&= node.expressions.filter((statement: CompilerNode) => !isHolder(statement));
  });
}

/** `change` may add to the tree before it is compiled. The text itself is never indented or wrapped. */
export function compile(code: string, change?: (body: CompilerNode) => void): Compiled {
  return reported(code, () => {
    const tokens = compiler.tokens(LEAD + code);
    const referencedVars = tokens.filter(([tag]) => tag === "IDENTIFIER").map(([, name]) => name);
    const root = compiler.nodes(tokens);
    dropCommentHolders(root);
    change?.(root.body);
    root.body.makeReturn();
    const compiled: Compiled = { body: "", plainBody: "", origins: [] };
    for (const fragment of root.compileToFragments({ bare: true, referencedVars }) as Fragment[]) {
      if (fragment.locationData && /[^\s;]/.test(fragment.code)) {
        compiled.origins.push([compiled.body.length, spanOf(fragment).from]);
      }
      compiled.body += fragment.code;
      compiled.plainBody += fragment.plainCode ?? fragment.code;
    }
    return compiled;
  });
}

interface CompilerError extends Error {
  location?: { range?: [number, number]; first_line: number; first_column: number };
}

function reported<Result>(code: string, work: () => Result): Result {
  startCompileClock();
  try {
    return work();
  } catch (thrown) {
    const { location, message, name } = thrown as CompilerError;
    if (!location) {
      const tooDeep = name === "RangeError" || name === "InternalError";
      throw new FormulaError({ from: 0, to: 1 }, tooDeep ? TOO_DEEP : message);
    }
    // The lexer's errors have only a line and a column.
    const above = (LEAD + code).split("\n", location.first_line);
    const start = above.reduce((sum, { length }) => sum + length + 1, location.first_column);
    const { from, to } = spanOf({ locationData: { range: location.range ?? [start, start] } });
    const last = Math.max(0, code.trimEnd().length - 1);
    throw new FormulaError({ from: Math.min(from, last), to: Math.min(Math.max(to, from + 1), last + 1) }, message);
  }
}
