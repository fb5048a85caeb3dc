import { quoted } from "../../answers/wording";
import type { Program } from "../../formula/compile/program";
import { lineAt } from "../../formula/syntax/diagnostic";
import { answerMetricsOf, type Reference } from "../../formula/syntax/references";
import type { Refusal } from "./calculate";

export interface Ordered {
  /** Every formula, after those that it uses. */
  order: string[];
  /** For each formula in a loop, a path from it back to itself. */
  loops: Map<string, string[]>;
}

/** `uses` maps each formula metric's name to the names of the metrics that it reads. */
export function dependencyOrder(uses: ReadonlyMap<string, readonly string[]>): Ordered {
  const order: string[] = [];
  const waiting = new Map<string, number>();
  const users = new Map<string, string[]>();
  for (const [name, inputs] of uses) {
    const formulas = new Set(inputs.filter((input) => uses.has(input)));
    for (const input of formulas) users.set(input, [...(users.get(input) ?? []), name]);
    if (formulas.size) waiting.set(name, formulas.size);
    else order.push(name);
  }
  const release = (from: number): void => {
    for (let index = from; index < order.length; index++) {
      for (const user of users.get(order[index]) ?? []) {
        const left = waiting.get(user);
        if (left === 1) order.push(user);
        if (left === 1) waiting.delete(user);
        else if (left) waiting.set(user, left - 1);
      }
    }
  };
  release(0);

  const loops = new Map<string, string[]>();
  for (const name of waiting.keys()) {
    const path = pathBack(name, uses);
    if (path) loops.set(name, path);
  }
  for (const name of loops.keys()) waiting.delete(name);
  const firstInLoop = order.length;
  order.push(...loops.keys());
  release(firstInLoop);
  return { order, loops };
}

function pathBack(start: string, uses: ReadonlyMap<string, readonly string[]>): string[] | undefined {
  const paths = new Map([[start, [start]]]);
  for (const [name, path] of paths) {
    for (const input of uses.get(name) ?? []) {
      if (input === start) return [...path, start];
      if (!paths.has(input)) paths.set(input, [...path, input]);
    }
  }
  return undefined;
}

export function loopMessage(path: string[]): string {
  return `This formula is part of a loop of formulas: ${path.join(" → ")}.`;
}

/** Why a formula can't be calculated on account of other formulas, with the reference to blame. */
export function dependencyProblem(
  references: Reference[],
  loop: string[] | undefined,
  isRefused: (metric: string) => boolean,
): { reference: Reference; message: string } | undefined {
  for (const reference of references) {
    const blamed = answerMetricsOf(reference).find(({ name }) => (loop ? name === loop[1] : isRefused(name)));
    if (!blamed) continue;
    const message = loop
      ? loopMessage(loop)
      : `This formula uses ${quoted(blamed.name)}, whose own formula is refused.`;
    return { reference, message };
  }
  return undefined;
}

export function dependencyRefusal(
  { references, text }: Program,
  loop: string[] | undefined,
  isRefused: (metric: string) => boolean,
): Refusal | undefined {
  const problem = dependencyProblem(references, loop, isRefused);
  return problem && { line: lineAt(text, problem.reference.from), message: problem.message };
}
