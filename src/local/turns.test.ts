import { expect, test } from "vitest";
import { Turns } from "./turns";

test("reads go together, a change goes alone, and nothing overtakes", async () => {
  const turns = new Turns();
  const running = new Map();
  for (const name of ["read 1", "read 2", "change 1", "read 3", "change 2"])
    turns.take(name.split(" ")[0]).then((end) => running.set(name, end));
  const afterEnding = async (name?: string) => {
    running.get(name)?.();
    running.get(name)?.();
    running.delete(name);
    await Promise.resolve();
    return [...running.keys()];
  };
  expect(await afterEnding()).toEqual(["read 1", "read 2"]);
  expect(await afterEnding("read 1")).toEqual(["read 2"]);
  expect(await afterEnding("read 2")).toEqual(["change 1"]);
  expect(await afterEnding("change 1")).toEqual(["read 3"]);
  expect(await afterEnding("read 3")).toEqual(["change 2"]);
});
