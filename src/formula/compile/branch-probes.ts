// A variant of a program that logs the branches that a row takes, and the bad values that a comparison swallows.
import type { Span } from "../syntax/diagnostic";
import { type CompilerNode, callOf, compile, kindOf, parseSnippet, spanOf } from "./coffeescript";
import type { Program } from "./program";
import { identityOf } from "./shared-expressions";
import { CHOOSING, type Variant, withSharing } from "./sharing";
import { contains } from "./tree";

/** A place where rows are counted. */
export interface Branch extends Span {
  /**
   * The last two are no branches. They mark a value that is compared although it is an error, infinite or not a
   * number, and a comparison that fails by the case of a letter alone.
   */
  label: "then" | "else" | "when" | "swallows" | "misses";
  /** The same for the branches of one choice, an `else if` chain included; -1 for what is no branch. */
  choice: number;
  /** It is not written, or only keeps bad values out. So it is fine for no row to take it. */
  isGuard: boolean;
}

const COMPARISONS = new Set(["<", "<=", ">", ">=", "===", "!=="]);
const SWALLOWING = /^(?:MIN|MAX|MEDIAN|SIGN|Math\.m(?:in|ax))$/;
const GIVES_NO_ANSWER = /^(?:return\s*)?(?:(["'])(?:unknown)?\1|null|undefined|NA\(\)|throw\b.*)?$/is;
const TESTS_FOR_NOTHING =
  /(?:[=!]=|\bis(?:nt)?)\s*(?:0|null|"Unknown")(?![\d.])|\b(?:isKnown|anyKnown|isFinite|isNaN|IS(?:BLANK|ERROR|NUMBER))\b/;

class Prober {
  readonly branches: Branch[] = [];
  /** For each call of a choosing function, by the argument's place: the branch that it is the result of. */
  readonly calls: Record<number, number>[] = [];
  private readonly chains = new Map<CompilerNode, number>();
  /** Every assignment's value, by the variable's name. */
  private readonly values = new Map<string, CompilerNode[]>();
  private choices = 0;

  constructor(private readonly program: Program) {}

  probeAll(root: CompilerNode): void {
    const found: CompilerNode[] = [];
    root.traverseChildren(true, (node: CompilerNode) => void found.push(node));
    for (const node of found) {
      const name = kindOf(node) === "Assign" && node.context !== "object" && node.variable.base?.value;
      if (name && !this.values.get(name)?.push(node.value)) this.values.set(name, [node.value]);
    }
    for (const node of found) {
      const kind = kindOf(node);
      if (kind === "If") this.probeIf(node);
      else if (kind === "Switch") this.probeSwitch(node);
      else if (
        kind === "Call" &&
        !node.isNew &&
        !node.soak &&
        node.args.every((given: CompilerNode) => kindOf(given) !== "Splat")
      )
        this.probeCall(node);
      else if (kind === "Op" && node.isInOperator()) node.first = this.watched(node.first);
      else if (kind === "Op" && COMPARISONS.has(node.operator) && !/\b(?:Infinity|NaN)\b/.test(this.textOf(node))) {
        if (this.probeCase(node)) continue;
        if (!node.isChain()) node.first = this.watched(node.first);
        node.second = this.watched(node.second);
      } else if (kind === "Op" && node.operator === "/") node.second = this.watched(node.second);
    }
  }

  private textOf(node: CompilerNode | undefined): string {
    const { from, to } = node ? spanOf(node.expressions?.at(-1) ?? node) : { from: 0, to: 0 };
    return this.program.code.slice(from, to).trim();
  }

  private add(label: Branch["label"], span: Span, choice: number, isGuard: boolean): number {
    return this.branches.push({ ...span, label, choice, isGuard }) - 1;
  }

  /** `condition` is the test that leads to `result`, or past it. */
  private isGuard(result: CompilerNode | undefined, condition?: CompilerNode): boolean {
    const text = this.textOf(result);
    return (
      GIVES_NO_ANSWER.test(text) || (/^(?:return )?0$/.test(text) && TESTS_FOR_NOTHING.test(this.textOf(condition)))
    );
  }

  /** Answers and literals never are, so most comparisons need no probe. */
  private mayBeBad(node: CompilerNode): boolean {
    const isGiven = (value: CompilerNode): boolean =>
      /^(?:Number|String|Boolean|Null)Literal$/.test(kindOf(value.unwrapAll())) ||
      this.program.parameters.includes(value.unwrapAll().value);
    const inner = node.unwrapAll();
    if (kindOf(inner) === "Code" || node.jumps() || isGiven(node)) return false;
    return !(kindOf(inner) === "IdentifierLiteral" && this.values.get(inner.value)?.every(isGiven));
  }

  private watched(node: CompilerNode): CompilerNode {
    if (!node.locationData || !this.mayBeBad(node)) return node;
    return callOf(`${this.program.prefix}_watch`, this.add("swallows", spanOf(node), -1, true), node);
  }

  /** For `note == "net zero"`, unless the formula has that text in another case too. */
  private probeCase(node: CompilerNode): boolean {
    const written = this.textOf(node.second);
    const isPlainText = /^(["'])[^\\#\n]*\1$/.test(written) && /\p{L}/u.test(written);
    if (!node.operator.endsWith("==") || node.isChain() || !isPlainText) return false;
    const { code, prefix } = this.program;
    if (
      kindOf(node.second.unwrapAll()) !== "StringLiteral" ||
      code.toLowerCase().split(written.toLowerCase()).length !== code.split(written).length
    )
      return false;
    const first = callOf(`${prefix}_compare`, this.add("misses", spanOf(node), -1, true), this.watched(node.first));
    first.unwrapAll().args.push(parseSnippet(written));
    node.first = first;
    return true;
  }

  /** At the `else` keyword before a block, or at the end of the condition where none is written. */
  private addElse(block: CompilerNode | undefined, before: Span, choice: number, condition?: CompilerNode): number {
    const at = block ? this.program.code.lastIndexOf("else", spanOf(block.expressions?.[0] ?? block).from) : -1;
    const span = at < before.to ? { from: before.to, to: before.to } : { from: at, to: at + 4 };
    return this.add("else", span, choice, this.isGuard(block, condition));
  }

  private probeIf(node: CompilerNode): void {
    const { condition } = node;
    const choice = this.chains.get(node) ?? this.choices++;
    const taken = this.add("then", spanOf(condition), choice, this.isGuard(node.body, condition));
    // The rows that reach an `else if` are counted there.
    if (node.isChain) this.chains.set(node.elseBodyNode(), choice);
    const other = node.isChain ? -1 : this.addElse(node.elseBody, spanOf(condition), choice, condition);
    const inner = condition.unwrapAll();
    const isComparison = kindOf(inner) === "Existence" || /^(?:[<>]=?|[=!]==|!|&&|\|\||in)$/.test(inner.operator);
    const call = callOf(
      `${this.program.prefix}_test`,
      node.type === "unless" ? other : taken,
      isComparison ? condition : this.watched(condition),
    );
    call.unwrapAll().args.push(parseSnippet(String(node.type === "unless" ? taken : other)));
    node.condition = call;
  }

  private probeSwitch(node: CompilerNode): void {
    const choice = this.choices++;
    const enter = (block: CompilerNode, id: number): void =>
      void block.expressions.unshift(callOf(`${this.program.prefix}_take`, id));
    for (const { conditions, block } of node.cases) {
      const all = [conditions].flat();
      enter(
        block,
        this.add("when", { from: spanOf(all[0]).from, to: spanOf(all.at(-1)).to }, choice, this.isGuard(block)),
      );
    }
    const { from } = spanOf(node);
    const id = this.addElse(
      node.otherwise,
      node.subject ? spanOf(node.subject) : { from, to: from + "switch".length },
      choice,
    );
    node.otherwise ??= new node.cases[0].block.constructor([]);
    enter(node.otherwise, id);
    node.subject &&= this.watched(node.subject);
  }

  private branchesOf(name: string, given: CompilerNode[]): Record<number, number> {
    const choice = this.choices++;
    const ids: Record<number, number> = {};
    const add = (label: Branch["label"], place: number, shown: CompilerNode, condition?: CompilerNode): void => {
      ids[place] = this.add(label, spanOf(shown), choice, this.isGuard(given[place], condition));
    };
    if (name === "IF" && given.length > 1) {
      add("then", 1, given[0], given[0]);
      add("else", 2, given[2] ?? given[1], given[0]);
    } else if (name === "IFS" || name === "SWITCH") {
      let place = name === "IFS" ? 0 : 1;
      for (; place + 1 < given.length; place += 2) add("when", place + 1, given[place], given[place]);
      if (name === "SWITCH" && place < given.length) add("else", place, given[place]);
    }
    return ids;
  }

  /** `IF(a, b)` becomes `choose(id, IF, "IF", mark(), a, mark(), b, mark())`, so that each argument's log is known. */
  private probeCall(node: CompilerNode): void {
    const { prefix } = this.program;
    const name = this.textOf(node.variable);
    if (this.values.has(name)) return;
    if (SWALLOWING.test(name)) node.args = node.args.map((given: CompilerNode) => this.watched(given));
    if (!CHOOSING.has(name)) return;
    const id = this.calls.push(this.branchesOf(name, node.args)) - 1;
    const mark = (): CompilerNode => callOf(`${prefix}_mark`, 0);
    const marked = node.args.flatMap((given: CompilerNode, place: number) => [
      place === 0 && name === "SWITCH" ? this.watched(given) : given,
      mark(),
    ]);
    node.args = [parseSnippet(String(id)), node.variable, parseSnippet(`"${name}"`), mark(), ...marked];
    node.variable = parseSnippet(`${prefix}_choose`);
  }
}

export interface BranchProbes extends Pick<Prober, "branches" | "calls"> {
  body: string;
  /** To follow the program's own set-up for shared lists. */
  setUp: string;
}

/** What is worked out once keeps its part of the log with its value, for every row that uses it. */
export function withBranchProbes(program: Program): BranchProbes {
  const { code, prefix, sharing } = program;
  const prober = new Prober(program);
  let setUp = "";
  const around: Variant["around"] = (index, [before, after]) => {
    const once = sharing?.once[index];
    if (!once || !prober.branches.some((branch) => contains(once, branch))) return [before, after];
    setUp += ` ${sharing.name + index} = ${sharing.name}.once(${identityOf(`${once.identity} ${index} ${code}`)}, [${once.inputs}], ${sharing.keepsObjects});`;
    return [`${prefix}_replay(${before}${prefix}_logged(${prefix}_mark(), `, `)${after})`];
  };
  const { body } = compile(code, withSharing(sharing, { probe: (root) => prober.probeAll(root), around }));
  return { body, setUp, branches: prober.branches, calls: prober.calls };
}
