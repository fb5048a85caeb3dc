// Long work is a generator that yields every few milliseconds, so that its caller decides whether to pause.
export type Steps<Result> = Generator<undefined, Result>;

export function atOnce<Result>(steps: Steps<Result>, onStep?: () => void): Result {
  for (let step = steps.next(); ; step = steps.next()) {
    if (step.done) return step.value;
    onStep?.();
  }
}

export async function withPauses<Result>(steps: Steps<Result>, pause: () => Promise<unknown>): Promise<Result> {
  for (let step = steps.next(); ; step = steps.next()) {
    if (step.done) return step.value;
    await pause();
  }
}

/** A pause for `withPauses` that is taken only once the work has gone on for this long. */
export function everySoOften(milliseconds: number, pause: () => Promise<unknown>): () => Promise<void> {
  let since = performance.now();
  return async () => {
    if (performance.now() - since < milliseconds) return;
    await pause();
    since = performance.now();
  };
}

export function* asSteps<Result>(work: () => Result): Steps<Result> {
  const result = work();
  yield;
  return result;
}

export const ITEMS_PER_STEP = 16_384;

export function* eachInSteps(count: number, visit: (index: number) => void): Steps<void> {
  for (let start = 0; start < count; start += ITEMS_PER_STEP) {
    for (let index = start, end = Math.min(count, start + ITEMS_PER_STEP); index < end; index++) visit(index);
    yield;
  }
}
