// Long work is a generator that yields every few milliseconds, so that its caller decides whether to pause.
export type Steps<Result> = Generator<void, Result>;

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
