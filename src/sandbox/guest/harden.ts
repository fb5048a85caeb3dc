// Freezes everything that two rows could share, once, so that rows need no fresh context to be isolated.

/**
 * A frozen prototype also forbids `own.name = …` on objects that inherit from it. An accessor lets that through.
 */
function allowOverrides(prototype: object, keys: string[]): unknown[] {
  return keys.map((key) => {
    const value = Reflect.get(prototype, key);
    Object.defineProperty(prototype, key, {
      get: () => value,
      set(this: object, own: unknown): void {
        Object.defineProperty(this, key, { value: own, writable: true, enumerable: true, configurable: true });
      },
    });
    return value;
  });
}

/** Built-in objects that no global name leads to. */
function unnamedIntrinsics(): unknown[] {
  const iterator = [][Symbol.iterator]() as unknown as Record<string, (step: unknown) => unknown>;
  const { Iterator } = globalThis as unknown as {
    Iterator: Record<string, ((...from: unknown[]) => unknown) | undefined>;
  };
  return [
    iterator,
    iterator.map?.(String),
    Iterator.from?.({ next: String }),
    Iterator.concat?.([]),
    ""[Symbol.iterator](),
    "".matchAll(/./g),
    new Map().keys(),
    new Set().keys(),
    function* () {},
    async () => {},
    async function* () {},
  ];
}

export function harden(roots: unknown[]): void {
  const errors = [Error, EvalError, RangeError, ReferenceError, SyntaxError, TypeError, URIError];
  const pending: unknown[] = [
    globalThis,
    ...roots,
    ...unnamedIntrinsics(),
    ...allowOverrides(Object.prototype, ["constructor", "toString", "valueOf", "toLocaleString", "hasOwnProperty"]),
    ...allowOverrides(Function.prototype, ["constructor", "toString"]),
    ...allowOverrides(Error.prototype, ["toString"]),
    ...errors.flatMap(({ prototype }) => allowOverrides(prototype, ["name", "message", "constructor"])),
  ];
  const frozen = new Set<unknown>();
  while (pending.length) {
    const next = pending.pop();
    if (Object(next) !== next || frozen.has(next)) continue;
    const object = next as object;
    frozen.add(Object.freeze(object));
    pending.push(Object.getPrototypeOf(object));
    for (const key of Reflect.ownKeys(object)) {
      const { value, get, set } = Object.getOwnPropertyDescriptor(object, key) ?? {};
      pending.push(value, get, set);
    }
  }
}
