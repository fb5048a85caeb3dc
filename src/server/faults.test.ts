/** @module-tag server */
// Faults of the machine are named, lose nothing, and pass when their cause does.
import { closeSync, mkdirSync, openSync, readdirSync, rmSync, writeSync } from "node:fs";
import { afterEach, beforeEach, expect, test } from "vitest";
import { answersFile, metricRoute, Scratch } from "../testing/command";
import { SMALL_DATA } from "../testing/small-data";
import { Sqlite } from "./database/driver";

let scratch: Scratch;
beforeEach(async () => {
  scratch = new Scratch();
  await scratch.must(["import", scratch.write("data.json", SMALL_DATA)]);
});
afterEach(() => scratch.remove());

const many = (count) => answersFile(Array.from({ length: count }, (_, at) => `A+B,C${at},2020,1,`).join("\n"));

function damagePage(page: number) {
  const file = openSync(scratch.path("formula-lab.db"), "r+");
  writeSync(file, Buffer.alloc(3000, 0xa5), 0, 3000, (page - 1) * 4096 + (page === 1 ? 100 : 0));
  closeSync(file);
}

test("a full disk is named, for an upload and for a change, and the server goes on", async () => {
  scratch.mostKilobytes = 400;
  const server = await scratch.serve();
  const before = await server.get("/api/export");
  const full = { status: 503, body: { message: expect.stringMatching(/disk.*full/s) } };
  expect(await server.send("POST", "/api/uploads?name=a.csv", new Blob([many(200_000)["a.csv"]]))).toMatchObject(full);
  expect(await server.import(many(15_000))).toMatchObject(full);
  expect([await server.get("/api/export"), (await server.import(many(1))).status]).toEqual([before, 200]);
});

test("damaged pages are named, in reads, changes and commands", async () => {
  const connection = new Sqlite(scratch.path("formula-lab.db"));
  const page = connection.prepare("SELECT rootpage FROM sqlite_schema WHERE name = 'answers'").pluck().get();
  connection.close();
  damagePage(page);
  const server = await scratch.serve();
  const damaged = { status: 503, body: { message: expect.stringMatching(/database is damaged.*backup/) } };
  for (const path of [`${metricRoute("Core+Part")}/answers`, `${metricRoute("Core+Part")}/column`, "/api/export"])
    expect(await server.send("GET", path), path).toMatchObject(damaged);
  expect(await server.correct("Core+Part", "Alder", 2020, 1)).toMatchObject(damaged);
  for (const args of [
    ["export", "out"],
    ["backup", "copy.db"],
    ["import", "data.json"],
  ])
    expect(await scratch.run(args), args[0]).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("database is damaged"),
    });
});

test("a database that is too damaged to open is not blamed on its folder", async () => {
  damagePage(1);
  const { status, stderr } = await scratch.run(["serve"]);
  expect([status, stderr, /folder/.test(stderr)]).toEqual([2, expect.stringContaining("database is damaged"), false]);
});

test("uploads go on after their folder is cleaned away, and those of a killed server are removed", async () => {
  const temporary = scratch.path("tmp");
  mkdirSync(temporary);
  scratch.env = { TMPDIR: temporary };
  const killed = await scratch.serve();
  const upload = (server) => server.ok("POST", "/api/uploads?name=a.csv", new Blob([many(1)["a.csv"]]));
  const { id } = await upload(killed);
  rmSync(`${temporary}/${readdirSync(temporary)[0]}`, { recursive: true });
  expect((await killed.send("POST", "/api/imports", { uploads: [id] })).body.message).toContain(
    "Choose the files again",
  );
  await upload(killed);

  const living = await scratch.serve();
  const kept = await upload(living);
  await killed.stop("SIGKILL");
  expect(readdirSync(temporary)).toHaveLength(2);
  await scratch.serve();
  expect([
    readdirSync(temporary).length,
    (await living.send("POST", "/api/imports", { uploads: [kept.id] })).status,
  ]).toEqual([1, 200]);
});

test("a very deep rule is refused by name, from the API and from a file", async () => {
  const server = await scratch.serve();
  const schema = `${'{"not":'.repeat(20_000)}{}${"}".repeat(20_000)}`;
  const reply = await fetch(`${server.url}/api/rules/deep`, {
    method: "PUT",
    headers: { "content-type": "application/json" },
    body: `{"schema":${schema}}`,
  });
  const { body } = await server.import({ "a.json": `{"format":1,"rules":[{"name":"deep","schema":${schema}}]}` });
  const message = expect.stringMatching(/"deep".*nested over 100/);
  expect([reply.status, await reply.json(), body.problems]).toMatchObject([422, { message }, [{ message }]]);
});
