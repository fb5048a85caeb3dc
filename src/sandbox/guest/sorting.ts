// QuickJS's sort does not ask the formula's function about two items that are the very same object or string. So it
// would tell a list that rows share from its copies. Here each item is put into a box of its own first.
type Compare = (a: unknown, b: unknown) => number;

const { sort, toSorted } = Array.prototype;

/** Equal numbers are the same in a copy too. */
function needsBoxes(list: unknown, compare: unknown): list is unknown[] {
  if (typeof compare !== "function" || !Array.isArray(list)) return false;
  for (let index = 0, { length } = list; index < length; index++) if (typeof list[index] !== "number") return true;
  return false;
}

/** Sorting puts `undefined` and then holes at the end, so those get no box. */
function sortedBoxes(list: unknown[], compare: Compare): (unknown[] | undefined)[] {
  const boxes = list.map((item) => (item === undefined ? undefined : [item]));
  return sort.call(boxes, (a, b) => compare(a[0], b[0]));
}

Object.assign(Array.prototype, {
  sort(this: unknown[], compare: Compare): unknown {
    if (!needsBoxes(this, compare)) return sort.call(this, compare);
    const boxes = sortedBoxes(this, compare);
    for (let index = 0; index < boxes.length; index++) {
      if (index in boxes) this[index] = boxes[index]?.[0];
      else delete this[index];
    }
    return this;
  },
  toSorted(this: unknown[], compare: Compare): unknown {
    if (!needsBoxes(this, compare)) return toSorted.call(this, compare);
    return Array.from(sortedBoxes(this, compare), (box) => box?.[0]);
  },
});
