import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { afterAll, expect, test } from "vitest";
import { Scratch } from "../src/testing/command";
import { NOTICES_FILE } from "./licence-notices.mjs";

const scratch = new Scratch();
afterAll(() => scratch.remove());
const notices = readFileSync(NOTICES_FILE, "utf8");

test.each([
  "Sutoiku",
  "jStat",
  "SheetJS",
  "Fabrice Bellard",
  "Oleksii Vasyliev",
  "Evgeny Poberezkin",
  "Jeremy Ashkenas",
])("the notices keep the copyright of %s", (holder) => {
  expect(notices).toMatch(new RegExp(`Copyright.*${holder}`));
});

test.each(["internmap", "isoformat"])("%s, which another library has copied in, has its notice", (name) => {
  expect(notices).toMatch(new RegExp(`## ${name} [^#]*Copyright.*Mike Bostock`));
});

test("the check names each library whose notice is missing or cut short", { tags: "slow" }, () => {
  scratch.write(NOTICES_FILE, notices.replace("## bessel", "## other").replace("Fabrice Bellard", ""));
  const { status, stderr } = spawnSync(process.execPath, ["scripts/check-licences.mjs", scratch.folder], {
    encoding: "utf8",
  });
  expect(status).toBe(1);
  expect(stderr.trim().split("\n").slice(1)).toEqual([
    "node_modules/@jitl/quickjs-wasmfile-release-sync",
    "node_modules/bessel",
  ]);
});
