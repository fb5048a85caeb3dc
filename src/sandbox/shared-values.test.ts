import { createRequire } from "node:module";
import { Worker } from "node:worker_threads";
import { expect, onTestFinished, test } from "vitest";
import { Outcomes, Sandbox } from "./sandbox";
import { sharedParts, sharedValue } from "./shared-values";

/** The real worker, with a note of the values that are sent to it. */
function watched() {
  const sent = [];
  const sandbox = new Sandbox((onMessage) => {
    const worker = new Worker(createRequire(import.meta.url).resolve("#sandbox-worker")).on("message", onMessage);
    const post = (request, transfer) => {
      sent.push(...(request.delivery?.values.map(({ id }) => id) ?? []));
      worker.postMessage(request, transfer);
    };
    return { post, terminate: () => void worker.terminate() };
  });
  onTestFinished(() => sandbox.close());
  /** The rows take turns at the values. */
  const run = async (body, shared, length) => {
    const rows = Int32Array.from({ length }, (_, row) => row);
    const column = {
      codes: rows.map((row) => row % shared.length),
      numbers: new Float64Array(0),
      dictionary: [],
      shared,
    };
    const outcomes = new Outcomes(length);
    await sandbox.run({ parameters: ["list"], body, sharing: { name: "shared", setUp: "" } }, [column], rows, outcomes);
    return [...outcomes.numbers];
  };
  return { sent, run };
}

const listOf = (length) => sharedValue(Array(length).fill(1));

test("a list crosses once, however many slices, runs and other lists it is in", async () => {
  const { sent, run } = watched();
  const [three, five] = [listOf(3), listOf(5)];
  const both = sharedParts([three, five]);
  const lengths = await run("return list.length", [three, five], 50_000);
  expect(lengths).toEqual(lengths.map((_, row) => (row % 2 ? 5 : 3)));
  expect(await run("return list.flat().length", [both, five], 2)).toEqual([8, 5]);
  expect(sent).toEqual([three.id, five.id, both.id]);
});

test("a worker that replaces a lost one is sent the lists again", async () => {
  const { sent, run } = watched();
  const list = listOf(3);
  await expect(run("for (var all = []; ; ) all.push(new Float64Array(1e6))", [list], 1)).rejects.toThrow(/memory/);
  expect(await run("return list.length", [list], 1)).toEqual([3]);
  expect(sent).toEqual([list.id, list.id]);
});

test("lists that together exceed the sandbox's memory pass through it in turn", { tags: ["slow"] }, async () => {
  const { sent, run } = watched();
  const numbers = Array(300_000).fill(1);
  const lists = Array.from({ length: 64 }, () => sharedValue(numbers));
  expect(new Set(await run("return list.length", lists, 640))).toEqual(new Set([300_000]));
  expect(sent).toEqual(lists.map(({ id }) => id));
});
