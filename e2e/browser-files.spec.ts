// Work moves between the browser and a server as a database file.
import { copyFileSync, readdirSync, readFileSync } from "node:fs";
import { Sqlite } from "../src/testing/database";
import { SMALL_DATA } from "../src/testing/small-data";
import { chooseDatabase, expect, follow, saveToFile, test } from "./browser-profile";

const DOUBLED = [
  ["Alder", 2020, 2000],
  ["Birch", 2020, 4000],
];

test("work outlasts the browser, goes to a server as a file, and comes back", async ({ profile }) => {
  const { scratch } = profile;
  let app = await profile.newTab();
  await (await profile.client()).import({ "data.json": SMALL_DATA });
  await follow(app, "New formula");
  await app.page.getByRole("textbox", { name: "Metric name" }).fill("Me+Twice");
  await app.write("{{Core+Revenue}} * 2");
  await app.save();

  await profile.restart();
  app = await profile.newTab("/metrics/Me%2BTwice");
  await expect(app.page.getByRole("main")).toContainText("4,000");
  const status = app.page.getByRole("link", { name: /^Storage/ });
  await expect(status).toHaveText("Storage Not saved to a file");
  const file = await saveToFile(app, scratch);
  await expect(status).toHaveText("Storage Saved to a file");

  const server = await scratch.serve("--db", file);
  expect(await server.answers("Me+Twice")).toEqual(DOUBLED);
  await server.correct("Core+Revenue", "Alder", 2020, 7);
  await scratch.must(["backup", "back.db", "--db", file]);

  const store = await profile.client();
  await store.save("Me+Later", "{{Core+Revenue}}");
  await app.page.reload();
  await expect(status).toHaveText("Storage Changed since saved to a file");
  await chooseDatabase(app, scratch.path("back.db"));
  await expect(app.dialog).toContainText("back.db has 9 metrics (1 formula)");
  await expect(app.dialog).toContainText("Your latest changes are in no file");
  await expect(app.dialog).not.toContainText("a server works in");
  await app.press("Cancel");
  expect(await store.answers("Me+Twice")).toEqual(DOUBLED);

  await chooseDatabase(app, scratch.path("back.db"));
  await app.press("Replace and open");
  await expect(app.page.getByRole("table", { name: "Metrics" })).toContainText("Twice");
  await expect(app.page.getByRole("table", { name: "Metrics" })).not.toContainText("Later");
  await expect(status).toHaveText("Storage Saved to a file");
  await profile.restart();
  await profile.newTab();
  expect((await (await profile.client()).answers("Me+Twice"))[0]).toEqual(["Alder", 2020, 14]);
});

test("each release's database opens, and gives the replies that it gave on a server", async ({ profile }) => {
  const app = await profile.newTab();
  const store = await profile.client();
  for (const release of readdirSync("e2e/fixtures/released")) {
    await chooseDatabase(app, `e2e/fixtures/released/${release}/store.sqlite`);
    await expect(app.dialog).toContainText("here nobody signs in");
    await app.press(/^(Replace and open|Open)$/);
    await expect(app.dialog).toBeHidden();
    const replies = JSON.parse(readFileSync(`e2e/fixtures/released/${release}/replies.json`, "utf8"));
    // Tokens are a server's own.
    for (const [path, reply] of Object.entries(replies).filter(([route]) => route !== "/api/tokens"))
      expect(await store.get(path), `${release}: ${path}`).toMatchObject(reply);
  }
  const server = await profile.scratch.serve("--db", await saveToFile(app, profile.scratch));
  expect((await (await server.signIn("admin")).get("/api/session")).hasAccounts).toBe(true);
});

test("a file's formulas run only once the user has agreed, even to correct its results", async ({ profile }) => {
  const app = await profile.newTab();
  const hasSandbox = () => app.page.workers().some((worker) => worker.url().includes("browser-worker"));
  await chooseDatabase(app, "e2e/fixtures/calculation-1.sqlite");
  await expect(app.dialog).toContainText("None of its formulas has run");
  expect(hasSandbox()).toBe(false);
  await app.press("Open");
  await expect(app.page.getByText("This release corrects results of Test+Rest")).toBeVisible();
  expect(hasSandbox()).toBe(true);
  expect(await (await profile.client()).answers("Test+Twice")).toEqual([
    ["Alder", 2020, 0],
    ["Birch", 2020, 6],
  ]);
});

test("a file that can't be used is refused with its cause, and the data stays", async ({ profile }) => {
  const { scratch } = profile;
  const app = await profile.newTab();
  const store = await profile.client();
  await store.import({ "data.json": SMALL_DATA });
  const before = await store.get("/api/export");
  const sound = readFileSync(await saveToFile(app, scratch));
  new Sqlite(scratch.path("other.db")).exec("CREATE TABLE t (a)").close();
  copyFileSync("e2e/fixtures/released/5/store.sqlite", scratch.path("newer.db"));
  new Sqlite(scratch.path("newer.db")).exec("PRAGMA user_version = 99").close();
  for (const [path, cause] of [
    [scratch.write("a.csv", "Metric,Company"), "a.csv is no Formula Lab database"],
    [scratch.write("empty.db", ""), "empty.db is no Formula Lab database"],
    [scratch.write("half.db", sound.subarray(0, 65_536)), "half.db is damaged"],
    [scratch.write("cut.db", sound.subarray(0, 70_000)), "cut.db is damaged"],
    [scratch.write("holes.db", Buffer.from(sound).fill(7, 40_960, 98_304)), "holes.db is damaged"],
    [scratch.path("other.db"), "other.db is a database of some other program"],
    [scratch.path("newer.db"), "newer.db was written by a newer Formula Lab"],
  ]) {
    await chooseDatabase(app, path);
    await expect(app.dialog.getByRole("alert")).toContainText(cause);
    await expect(app.button("Replace and open")).toBeDisabled();
    await app.press("Cancel");
  }
  await app.page.reload();
  expect(await store.get("/api/export")).toEqual(before);
});

test("a database that is dropped on the page is offered for opening", async ({ profile }) => {
  const app = await profile.newTab();
  const session = await profile.context.newCDPSession(app.page);
  const copy = profile.scratch.write("mine.db", readFileSync("e2e/fixtures/calculation-1.sqlite"));
  const data = { items: [], files: [copy], dragOperationsMask: 1 };
  for (const type of ["dragEnter", "dragOver", "drop"] as const)
    await session.send("Input.dispatchDragEvent", { type, x: 300, y: 300, data });
  await expect(app.dialog).toContainText("mine.db has");
});
