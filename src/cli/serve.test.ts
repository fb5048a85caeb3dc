/** @module-tag server */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { afterAll, describe, expect, test } from "vitest";
import { Client, COMMAND, Scratch } from "../testing/command";

const scratch = new Scratch();
afterAll(() => scratch.remove());

/** The lines that a person sees who starts the server, asks it for something that is not there, and presses Ctrl+C. */
async function seenOnTerminal(level?: string) {
  const env = { ...process.env, FORMULA_LAB_LOG: level, NODE: process.execPath, COMMAND };
  const serve = 'exec "$NODE" "$COMMAND" serve --port 0';
  const terminal = spawn("script", ["--quiet", "--return", "-c", serve, "/dev/null"], { cwd: scratch.folder, env });
  let seen = "";
  terminal.stdout.on("data", (text) => {
    seen += text;
  });
  try {
    await expect.poll(() => seen, { timeout: 30_000 }).toContain("Ctrl+C");
    await new Client(/running at (\S+)/.exec(seen)[1]).send("GET", "/api/nothing");
    // On Ctrl+C a terminal drops what it has not shown yet.
    if (level) await expect.poll(() => seen, { timeout: 30_000 }).toMatch(/: 404[^\n]*\n/);
  } finally {
    terminal.stdin.write("\x03");
  }
  expect(await once(terminal, "close")).toEqual([0, null]);
  return seen
    .replace("^C", "")
    .split(/[\r\n]+/)
    .filter(Boolean);
}

// Linux's `script` gives the command a terminal.
describe.runIf(process.platform === "linux")("on a terminal", () => {
  test("the server says where it is, where its data is, and how to stop it", async () => {
    expect(await seenOnTerminal()).toEqual([
      expect.stringMatching(/^Formula Lab is running at http:\/\/127\.0\.0\.1:\d+$/),
      `Its data is kept in ${scratch.path("formula-lab.db")}. Press Ctrl+C to stop.`,
      "Stopping, once the requests in progress are done. Ctrl+C stops at once.",
    ]);
  });

  test("a log that is asked for is in plain lines", async () => {
    const lines = await seenOnTerminal("info");
    expect(lines).toContainEqual(expect.stringMatching(/^\d\d:\d\d:\d\d GET \/api\/nothing: 404 in \d+ ms/));
    expect(lines.filter((line) => line.includes("{"))).toEqual([]);
  });
});
