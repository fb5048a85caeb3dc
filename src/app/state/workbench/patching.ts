// The changes that the forms and the tree make to a formula's text, and their undoing.
import { applyPatches, type Patch } from "../../../formula/syntax/diagnostic";
import type { Draft } from "../drafts/draft";
import type { Bench } from "./workbench";

interface Step {
  before: Draft;
  textAfter: string;
  at: number;
}

/** Changes to one formula that follow each other this closely, as a slider's do, are undone as one. */
const ONE_STEP_MILLISECONDS = 600;

const histories = new WeakMap<Bench, Step[]>();

function setText(bench: Bench, from: Draft, text: string): void {
  if (from.path === bench.draft.getState().path) bench.draft.setState({ text });
  else
    bench.others
      .getState()
      .put({ ...from, text, live: bench.plan.getState().beneath.get(from.name)?.mayRun ?? from.live });
}

/** The patches are positions in `from`, which is the formula as it is shown. */
export function patchFormula(bench: Bench, from: Draft, patches: Patch[]): void {
  if (bench.readOnly) return;
  const history = histories.get(bench) ?? [];
  const last = history.at(-1);
  const step = { textAfter: applyPatches(from.text, patches), at: performance.now() };
  if (last?.before.path === from.path && last.textAfter === from.text && step.at - last.at < ONE_STEP_MILLISECONDS)
    Object.assign(last, step);
  else history.push({ before: from, ...step });
  histories.set(bench, history);
  setText(bench, from, step.textAfter);
}

/** Takes back the last such change, unless the text has changed in another way since: that would be lost. */
export function undoPatch(bench: Bench): { name: string; isUndone: boolean } | undefined {
  const history = histories.get(bench) ?? [];
  const last = history.pop();
  if (!last) return undefined;
  const { before, textAfter } = last;
  const isOfIt = ({ path }: Draft): boolean => path === before.path;
  const now = [bench.draft.getState(), ...bench.others.getState().drafts].find(isOfIt) ?? { ...before, ...before.base };
  const isUndone = now.text === textAfter;
  if (isUndone) setText(bench, now, before.text);
  else
    histories.set(
      bench,
      history.filter((step) => !isOfIt(step.before)),
    );
  return { name: now.name, isUndone };
}
