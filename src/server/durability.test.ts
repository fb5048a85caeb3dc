/** @module-tag server */
import { setTimeout as sleep } from "node:timers/promises";
import { afterEach, beforeEach, expect, test } from "vitest";
import { seededRandom } from "../service/demo/seeded-random";
import { formulaRoute, Scratch } from "../testing/command";

const ROWS = 3000;
const batch = (value) =>
  `Metric,Company,Year,Value\n${Array.from({ length: ROWS }, (_, row) => `K+Input,C${row},2020,${value}`).join("\n")}`;

let scratch: Scratch;
beforeEach(async () => {
  scratch = new Scratch();
  scratch.write("f/K+Sum.coffee", "{{K+Input}} + 0");
  scratch.write("f/K+Twice.coffee", "{{K+Sum}} * 2");
  await scratch.must(["import", scratch.write("first.csv", batch(0)), "f"]);
});
afterEach(() => scratch.remove());

test("killed at random moments, the server loses nothing acknowledged and half-applies nothing", async () => {
  const random = seededRandom(9);
  const acknowledged = { input: 0, addend: 0 };
  for (let round = 0; round <= 10; round++) {
    const server = await scratch.serve();
    const only = async (name) => {
      const values = (await server.answers(name)).map((row) => row[2]);
      expect([values.length, new Set(values).size], name).toEqual([ROWS, 1]);
      return values[0];
    };
    let { text, version } = await server.get(formulaRoute("K+Sum"));
    const input = await only("K+Input");
    const addend = Number(text.split(" + ")[1]);
    expect([await only("K+Sum"), await only("K+Twice")]).toEqual([input + addend, (input + addend) * 2]);
    // The change that was under way may or may not have arrived.
    expect([0, 1]).toContain(input - acknowledged.input + addend - acknowledged.addend);
    Object.assign(acknowledged, { input, addend });
    if (round === 10) break;

    const change = async () => {
      const isImport = random() < 0.5;
      const { status } = await (isImport
        ? server.import({ "a.csv": batch(acknowledged.input + 1) })
        : server.save("K+Sum", `{{K+Input}} + ${acknowledged.addend + 1}`, version++));
      expect(status).toBe(200);
      acknowledged[isImport ? "input" : "addend"]++;
    };
    await change();
    const changing = (async () => {
      for (;;) await change();
    })().catch((error) => error);
    await sleep(random() * 400);
    await server.stop("SIGKILL");
    expect(await changing).toBeInstanceOf(TypeError);
  }
});

test("asked to stop, it finishes the save in progress, and its log is JSON", async () => {
  const server = await scratch.serve();
  const saving = server.save("K+Slow", "x = {{K+Input}}\nx++ while x < 5000\nx");
  await expect
    .poll(async () => (await server.get("/api/progress")).task, { timeout: 20_000, interval: 10 })
    .toMatch(/Slow/);
  expect([await server.stop("SIGTERM"), (await saving).status]).toEqual([0, 200]);
  expect(
    server.log
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line)),
  ).toContainEqual(expect.objectContaining({ method: "PUT", status: 200 }));
});
