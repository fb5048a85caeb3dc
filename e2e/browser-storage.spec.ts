// What can happen to an app that lives in a browser: other tabs, no room, no storage, no network, and an update.

import { cpSync, readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { metricRoute } from "../src/testing/command";
import { Sqlite } from "../src/testing/database";
import { SMALL_DATA } from "../src/testing/small-data";
import { App } from "./app";
import { chooseDatabase, expect, follow, PLAIN_HOST, saveToFile, test } from "./browser-profile";

async function writeAndSave(app, name, text) {
  await follow(app, "Metrics");
  await follow(app, "New formula");
  await app.page.getByRole("textbox", { name: "Metric name" }).fill(name);
  await app.write(text);
  await expect(app.counts).toContainText("2 results");
  await app.save();
}

/** Each answer is a text of about 4 KB. */
function longAnswers(count, letter, first = 0) {
  const rows = Array.from(
    { length: count },
    (_, at) => `A+Text,Company ${first + at},2020,${letter.repeat(4000)} ${first + at}`,
  );
  return ["Metric,Company,Year,Value", ...rows].join("\n");
}

function manyAnswers() {
  const rows = Array.from(
    { length: 300_000 },
    (_, at) => `A+B,Company ${at % 30_000},${2000 + Math.floor(at / 30_000)},${at}`,
  );
  return ["Metric,Company,Year,Value", ...rows].join("\n");
}

async function chooseForImport(app, ...paths) {
  await follow(app, "Data");
  await expect(app.page.getByText("Choose files")).toBeVisible();
  await app.page.locator("input[type=file]").setInputFiles(paths);
}

test("a second tab works beside the first, and goes on when that is closed", async ({ profile }) => {
  const first = await profile.newTab();
  const second = await profile.newTab();
  const store = await profile.client();
  await store.import({ "data.json": SMALL_DATA });
  await writeAndSave(second, "Me+Beside", "{{Core+Revenue}} + 1");
  // Untouched, and long before it would ask of its own accord.
  await expect(first.page.getByRole("table", { name: "Metrics" })).toContainText("Beside", { timeout: 5000 });
  await follow(first, /Policy/);
  await expect(first.page.getByRole("main")).toContainText("Alder");
  await store.ok("DELETE", metricRoute("Core+Policy"));
  await expect(first.page.getByRole("alert")).toContainText("There is no metric named", { timeout: 5000 });
  await first.page.close();
  await writeAndSave(second, "Me+After", "{{Me+Beside}} + 1");
  expect((await store.answers("Me+After"))[1]).toEqual(["Birch", 2020, 2002]);
});

test("a tab that is closed in mid-import leaves the data as it was, and the other tab says so", async ({ profile }) => {
  test.slow();
  const { scratch } = profile;
  const first = await profile.newTab();
  const second = await profile.newTab("/data?tab=activity");
  const store = await profile.client();
  await store.import({ "a.csv": longAnswers(100, "a") });
  // Quick on the old answers and slow on the new ones, so that the import is still going when they are all written.
  await store.save("A+Slow", 'i = 0\ni++ while i < 1e6 and {{A+Text}}[0] == "b"\ni');
  // More than SQLite's cache holds, so that the unfinished change reaches the disk.
  const files = { "b.csv": longAnswers(10_000, "b"), "more.csv": longAnswers(10_000, "b", 10_000) };
  const cutShort = store.import(files).catch((error) => error.message);
  await expect(second.page.getByRole("region", { name: "Work in progress" })).toContainText("Calculating", {
    timeout: 120_000,
  });
  await first.page.close();
  expect(await cutShort).toContain("The tab that was doing this has been closed");

  const saved = new Sqlite(await saveToFile(second, scratch));
  expect(saved.pragma("integrity_check", { simple: true })).toBe("ok");
  const letters = "SELECT substr(value, 1, 1), count(*) FROM answers WHERE typeof(value) = 'text' GROUP BY 1";
  expect(saved.prepare(letters).raw().all()).toEqual([["a", 100]]);
  saved.close();
});

test("Stop ends a job in the middle of a loop that takes no message", async ({ profile }) => {
  const app = await profile.newTab("/data");
  const store = await profile.client();
  await chooseForImport(app, profile.scratch.write("many.csv", manyAnswers()));
  await expect(app.button("Import")).toBeEnabled({ timeout: 60_000 });
  // From this task on, the import pauses nowhere before its commit. So Stop is pressed as soon as that is told.
  await app.page.evaluate((name) => {
    self.news = new BroadcastChannel(`${name} news`);
    self.news.onmessage = ({ data }) => {
      if (data.progress?.task === "Storing the answers") document.querySelector("[aria-label^=Stop]")?.click();
    };
  }, profile.host.storeAddress.name);
  await app.press("Import");
  await expect(app.page.getByText("You stopped this. Nothing was changed.")).toBeVisible({ timeout: 60_000 });
  expect((await store.get("/api/metrics")).total).toBe(0);
});

test("a job that ends with the leading tab is not said to have been stopped", async ({ profile }) => {
  const first = await profile.newTab();
  const second = await profile.newTab();
  const store = await profile.client();
  const importing = store.import({ "many.csv": manyAnswers() });
  const outcome = importing.then(
    ({ status }) => `status ${status}`,
    (error) => error.message,
  );
  await second.page.evaluate((name) => {
    self.news = new BroadcastChannel(`${name} news`);
    return new Promise((resolve) => {
      self.news.onmessage = ({ data }) => data.progress?.task === "Storing the answers" && resolve(0);
    });
  }, profile.host.storeAddress.name);
  await first.page.close();
  // The browser lets a busy worker go on for a moment, which on a quick machine is enough to finish.
  expect(await outcome).toMatch(/The tab that was doing this has been closed|status 200/);
});

test("with no room left, a change is refused, the work can be saved, and all goes on once there is room", async ({
  profile,
}) => {
  const { scratch, host } = profile;
  const app = await profile.newTab("/storage");
  const store = await profile.client();
  await store.import({ "data.json": SMALL_DATA });
  await expect(app.page.getByText("Ready. It opens at this address")).toBeVisible();
  const before = await store.get("/api/export");
  const session = await profile.context.newCDPSession(app.page);
  const origin = new URL(host.url).origin;
  const { usage } = await session.send("Storage.getUsageAndQuota", { origin });
  await session.send("Storage.overrideQuotaForOrigin", { origin, quotaSize: usage + 1_000_000 });

  const large = { "large.csv": longAnswers(3000, "a") };
  const refused = await store.import(large);
  expect([refused.status, refused.body.message]).toEqual([503, expect.stringContaining("no more room")]);
  expect(await store.get("/api/export")).toEqual(before);
  expect((await store.correct("Core+Revenue", "Alder", 2020, 5)).status).toBe(200);

  await session.send("Storage.overrideQuotaForOrigin", { origin, quotaSize: 1 });
  await app.page.reload();
  const server = await scratch.serve("--db", await saveToFile(app, scratch));
  expect((await server.answers("Core+Revenue"))[0]).toEqual(["Alder", 2020, 5]);

  await session.send("Storage.overrideQuotaForOrigin", { origin });
  expect((await store.import(large)).status).toBe(200);
});

test("where the browser gives no storage, all works in memory and the app says so", async ({ profile }) => {
  const { scratch, host } = profile;
  const app = new App(await profile.context.newPage());
  await app.page.goto(host.url.replace("127.0.0.1", PLAIN_HOST));
  await expect(app.page.getByText("This browser keeps nothing here")).toBeVisible();
  await chooseDatabase(app, "e2e/fixtures/calculation-1.sqlite");
  await app.press("Open");
  await expect(app.dialog).toBeHidden();
  await writeAndSave(app, "Me+More", "{{Test+Twice}} + 1");

  const asking = app.page.waitForEvent("dialog");
  await app.page.close({ runBeforeUnload: true });
  await (await asking).dismiss();
  const server = await scratch.serve("--db", await saveToFile(app, scratch));
  expect((await server.answers("Me+More"))[1]).toEqual(["Birch", 2020, 7]);
});

test("after one visit it works with the host gone, also in views that were never opened", async ({ profile }) => {
  const { scratch, host } = profile;
  let app = await profile.newTab("/storage");
  await expect(app.page.getByText("Ready. It opens at this address")).toBeVisible();
  expect(host.missing).toEqual([]);
  host.stop();
  await chooseForImport(app, scratch.write("data.json", SMALL_DATA));
  await app.press("Import");
  await expect(app.page.getByText(/^Imported \d+ new answers/)).toBeVisible();
  await writeAndSave(app, "Me+First", "{{Core+Revenue}} * 3");

  await profile.restart();
  app = await profile.newTab("/metrics/Me%2BFirst");
  await writeAndSave(app, "Me+Offline", "{{Me+First}} + 1");
  await expect(app.page.getByRole("main")).toContainText("6,001");
});

/** The same app as a later release would be: every script and style under another name. */
function asNextRelease(from, to) {
  cpSync(from, to, { recursive: true });
  const names = readdirSync(join(to, "assets"));
  for (const name of names) renameSync(join(to, "assets", name), join(to, "assets", `next-${name}`));
  const anyName = new RegExp(names.join("|").replaceAll(".", "\\."), "g");
  for (const file of readdirSync(to, { recursive: true }).filter((name) => /\.(js|html|css|json)$/.test(name))) {
    const text = readFileSync(join(to, file), "utf8").replace(anyName, "next-$&");
    writeFileSync(join(to, file), file === "offline.js" ? text.replace(/"[\da-f]{16}"/, '"next"') : text);
  }
}

test("an open tab outlasts an update of the files, and offers the new version", async ({ profile }) => {
  const { scratch, host } = profile;
  const old = await profile.newTab("/storage");
  await (await profile.client()).import({ "data.json": SMALL_DATA });
  await expect(old.page.getByText("Ready. It opens at this address")).toBeVisible();
  asNextRelease(scratch.path("site"), scratch.path("next"));
  host.folder = scratch.path("next");

  const fresh = new App(await profile.context.newPage());
  await fresh.page.goto(host.url);
  await expect(fresh.page.getByRole("alert")).toContainText("another tab has a different version open");
  await expect(old.page.getByText("A new version of Formula Lab is ready")).toBeVisible();
  await writeAndSave(old, "Me+Old", "{{Core+Revenue}} - 1");

  await old.press("Reload");
  await expect(old.page.getByRole("main")).toContainText("1,999");
  await expect(old.page.getByText("A new version")).toBeHidden();
  await fresh.press("Try again");
  await expect(fresh.page.getByRole("table", { name: "Metrics" })).toContainText("Old");
});

test("the page has its policy, and says that review needs a server", async ({ profile }) => {
  const { page } = await profile.newTab("/reviews");
  await expect(page.getByText("Accounts and review need a server")).toBeVisible();
  const blocked = await page.evaluate(
    () =>
      new Promise((resolve) => {
        addEventListener("securitypolicyviolation", (event) => resolve(event.effectiveDirective));
        document.body.append(Object.assign(document.createElement("script"), { text: "1" }));
      }),
  );
  expect(blocked).toBe("script-src-elem");
});
