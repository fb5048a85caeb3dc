// What "Run" has been pressed for. It lives in memory, so no link can make it.
import { createStore } from "zustand";

let asked: string | undefined;

/** Carries a press from a formula's page to its editor. */
export function askToRun(path: string): void {
  asked = path;
}

export function wasAskedToRun(path: string): boolean {
  return asked === path;
}

export function forgetRunRequest(): void {
  asked = undefined;
}

/** For each saved formula that may run beneath a draft, the text that was allowed. A new text needs a new press. */
export const allowedTexts = createStore<ReadonlyMap<string, string>>(() => new Map());

export function allowTexts(formulas: { name: string; text: string }[]): void {
  allowedTexts.setState(
    (texts) => new Map([...texts, ...formulas.map(({ name, text }) => [name, text] as const)]),
    true,
  );
}
