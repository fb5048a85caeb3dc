// Some Formula.js functions change the lists that they are given: MAX(list, 0) appends the 0 to it, and others sort
// theirs. A formula that reads the list afterwards would be silently wrong, so each call gets copies.
type Callable = (...values: unknown[]) => unknown;

function copied(list: unknown[]): unknown[] {
  return list.some(Array.isArray) ? list.map((item) => (Array.isArray(item) ? copied(item) : item)) : list.slice();
}

/** Takes a function or a family of them, such as STDEV with its STDEV.S. */
export function withOwnLists<Original>(original: Original): Original {
  if (Object(original) !== original) return original;
  const call = (...values: unknown[]): unknown =>
    (original as Callable)(...(values.some(Array.isArray) ? copied(values) : values));
  const members = Object.entries(original as object).map(([name, member]) => [name, withOwnLists(member)]);
  return Object.assign(typeof original === "function" ? call : {}, Object.fromEntries(members));
}
