import { expect, test } from "vitest";
import { load, programOf, sandbox } from "../../testing/engine";
import { answersOf, calculate, failuresOf } from "./calculate";

const VALUES = Array.from({ length: 100 }, (_, index) => index % 7);
const nameOf = (index) => `C${String(index).padStart(3, "0")}`;
const data = await load({
  format: 1,
  answers: VALUES.map((value, index) => ({ metric: "R+a", company: nameOf(index), year: 2020, value })),
});
const PEERS = "own = {{R+a}}\npeers = {{R+a | company: all}}\n";

async function run(program, shortcuts) {
  const calculated = await calculate(sandbox, program, data, { shortcuts });
  return {
    values: [...answersOf(calculated).numbers],
    mismatch: calculated.mismatch,
    failures: failuresOf(calculated),
  };
}

/** No shortcut is known to be wrong, so this one is made so: it gives every row the first row's maximum. */
function wronglyShared(rest = "") {
  const right = programOf(`${PEERS}${rest}MAX(peers, own * 2)`, data);
  const wrong = programOf(`${PEERS}${rest}MAX(peers, 0 * 2)`, data);
  return { ...right, body: wrong.body, sharing: wrong.sharing };
}

test("a wrong shortcut is noticed, and all rows are calculated the plain way", async () => {
  expect((await run(wronglyShared(), "trusted")).values).toEqual(VALUES.map(() => 6));
  const { values, mismatch } = await run(wronglyShared(), "checked");
  expect(values).toEqual(VALUES.map((value) => Math.max(6, value * 2)));
  expect(mismatch).toMatch(/^A shortcut gave 6 for C083, 2020, and the formula itself 12\./);
});

test("failing rows keep their line after that", async () => {
  const { failures, mismatch } = await run(wronglyShared('throw new Error "none" if own == 0\n'), "checked");
  expect(mismatch).toBeDefined();
  expect(failures.map(({ line, message }) => [line, message])).toEqual(Array(15).fill([3, "none"]));
});

test("a rating's shortcut is checked too", async () => {
  const program = { ...programOf("weighted [[{{R+a}}, 2]]", data), shortcut: "return 1;" };
  expect(await run(program, "checked")).toMatchObject({ values: VALUES, mismatch: expect.any(String) });
});

test.each([`${PEERS}RANK own, peers`, `${PEERS}own / MIN peers`, "weighted [[{{R+a}}, 2]]", "{{R+a}} * 2"])(
  "a right shortcut passes: %s",
  async (text) => {
    const program = programOf(text, data);
    expect(await run(program, "checked")).toEqual(await run(program, "none"));
  },
);

test("results stand where the plain way would hit a limit", { tags: ["slow"] }, async () => {
  const program = programOf(`${PEERS}own + MIN peers`, data);
  const endlessPlainly = { ...program, code: "loop\n  1\n0" };
  expect(await run(endlessPlainly, "checked")).toEqual({ values: VALUES, mismatch: undefined, failures: [] });
});
