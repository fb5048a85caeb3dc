import { expect, test } from "vitest";
import { compile } from "./coffeescript";

const LIST = [1, 2];
/** Each condition, with what it means in JavaScript. */
const CONDITIONS = {
  "a in list": (a) => LIST.includes(a),
  "a not in list": (a) => !LIST.includes(a),
  "a in [1, 2]": (a) => LIST.includes(a),
  "a not in [1, 2]": (a) => !LIST.includes(a),
  "a + 1 not in list.slice()": (a) => !LIST.includes(a + 1),
  "a not of list": (a) => !(a in LIST),
  "a in list == true": (a) => LIST.includes(a),
  "a not in list isnt true": (a) => LIST.includes(a),
  "a in list == 1": () => false,
  "a in list or a == 3": (a) => a > 0,
  "0 < a in list": (a) => LIST.includes(a),
  "a not in list and a > 0": (a) => !LIST.includes(a) && a > 0,
};

test.each([
  "if ? then true else false",
  "unless ? then false else true",
  "return false unless ?\ntrue",
  "until ?\n  return false\ntrue",
  "while ?\n  return true\nfalse",
  "switch\n  when ? then true\n  else false",
  "(1 for x in [0] when ?).length == 1",
  "not not (?)",
])("`in` and `not in` mean what they say in: %s", (form) => {
  for (const [condition, holds] of Object.entries(CONDITIONS)) {
    const run = new Function("a", "list", compile(form.replace("?", condition)).body);
    const values = [0, 1, 2, 3];
    expect(
      values.map((a) => run(a, LIST)),
      condition,
    ).toEqual(values.map(holds));
  }
});
