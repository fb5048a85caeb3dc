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

export function* asSteps<Result>(work: () => Result): Steps<Result> {
  const result = work();
  yield;
  return result;
}

const ITEMS_PER_STEP = 16_384;

export function* eachInSteps(count: number, visit: (index: number) => void): Steps<void> {
  for (let start = 0; start < count; start += ITEMS_PER_STEP) {
    for (let index = start, end = Math.min(count, start + ITEMS_PER_STEP); index < end; index++) visit(index);
    yield;
  }
}

/** Ascending. `numbers` is left in no particular order. */
export function* sortedInSteps(numbers: Float64Array): Steps<Float64Array> {
  const { length } = numbers;
  if (length <= ITEMS_PER_STEP * 3) return yield* asSteps(() => numbers.sort());
  const left = yield* sortedInSteps(numbers.subarray(0, length >> 1));
  const right = yield* sortedInSteps(numbers.subarray(length >> 1));
  return yield* asSteps(() => merged(left, right));
}

function merged(left: Float64Array, right: Float64Array): Float64Array {
  const all = new Float64Array(left.length + right.length);
  let a = 0;
  let b = 0;
  while (a < left.length && b < right.length) all[a + b] = left[a] <= right[b] ? left[a++] : right[b++];
  all.set(a < left.length ? left.subarray(a) : right.subarray(b), a + b);
  return all;
}
