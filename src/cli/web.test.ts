import { existsSync, readdirSync, readFileSync } from "node:fs";
import { afterEach, beforeEach, expect, test } from "vitest";
import { Scratch } from "../testing/command";

let scratch: Scratch;
beforeEach(() => {
  scratch = new Scratch();
});
afterEach(() => scratch.remove());

const filesIn = (folder) => readdirSync(folder, { recursive: true }).sort();

test("a second run removes the first one's files that are no longer needed, and nothing else", async () => {
  await scratch.must(["web", "a/site"]);
  expect(filesIn(scratch.path("a/site"))).toEqual(filesIn("dist/web"));
  const listed = JSON.parse(readFileSync(scratch.path("a/site/formula-lab-files.json"), "utf8"));
  scratch.write("a/site/formula-lab-files.json", [...listed, "assets/old.js", "../notes.txt"]);
  const paths = ["a/site/assets/old.js", "a/site/assets/logo.png", "a/site/CNAME", "a/notes.txt"];
  const written = paths.map((path) => scratch.write(path, "text"));
  await scratch.must(["web", "a/site"]);
  expect(written.map(existsSync)).toEqual([false, true, true, true]);
});

test("someone else's page is never overwritten", async () => {
  const page = scratch.write("site/index.html", "mine");
  const { status, stderr } = await scratch.run(["web", "site"]);
  expect([status, readFileSync(page, "utf8"), filesIn(scratch.path("site"))]).toEqual([2, "mine", ["index.html"]]);
  expect(stderr).toContain("index.html");
  expect((await scratch.run(["web", "site/index.html"])).stderr).toContain("is no folder");
});

test("the server's app has nothing of the browser's store", () => {
  const hasStore = (folder) =>
    readdirSync(folder).some((name) =>
      /opfs-sahpool|BroadcastChannel|api\/storage/.test(readFileSync(`${folder}/${name}`, "latin1")),
    );
  expect([hasStore("dist/app/assets"), hasStore("dist/web/assets")]).toEqual([false, true]);
});
