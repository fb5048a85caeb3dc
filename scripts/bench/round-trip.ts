// The store of 10,000,000 answers: exported both ways and read back, and its import undone.
import { deepStrictEqual } from "node:assert";
import { createHash } from "node:crypto";
import { createWriteStream, readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { request } from "node:http";
import { text } from "node:stream/consumers";
import { pipeline } from "node:stream/promises";
import type { Scratch } from "../../src/testing/command";
import { command, ms, report, timed } from "./measure";
import { lines } from "./store";
import { writeLines } from "./workloads";

function digestOf(scratch: Scratch, folder: string): string {
  const hash = createHash("sha256");
  for (const name of readdirSync(scratch.path(folder)).filter((file) => file.endsWith(".json")))
    hash.update(name).update(readFileSync(scratch.path(`${folder}/${name}`)));
  return hash.digest("hex");
}

/** `fetch` gives up on a reply after five minutes. */
function post(url: string): Promise<string> {
  return new Promise((resolve, reject) => {
    request(url, { method: "POST" }, (reply) => resolve(text(reply)))
      .on("error", reject)
      .end();
  });
}

export async function benchRoundTrip(scratch: Scratch): Promise<void> {
  const first = command(scratch, "import", writeLines(scratch.path("answers.csv"), lines())).time;
  const against = (what: string, time: number, more = ""): void =>
    report(`${what}, against the import from CSV`, `${ms(time)}; import ${ms(first)}${more}`, time / first, "×");
  against("Export of 10,000,000 answers", command(scratch, "export", "out").time);
  const server = await scratch.serve();
  await pipeline((await fetch(`${server.url}/api/export`)).body, createWriteStream(scratch.path("whole.json")));
  const size = Math.round(statSync(scratch.path("whole.json")).size / 2 ** 20);
  for (const [source, what] of [
    ["out", "the folder"],
    ["whole.json", `the one file of ${size} MB`],
  ]) {
    const { time, megabytes } = command(scratch, "import", source, "--db", "again.db");
    command(scratch, "export", "again", "--db", "again.db");
    deepStrictEqual(digestOf(scratch, "again"), digestOf(scratch, "out"));
    against(`Reading back ${what}, to the same export`, time, `; peak ${Math.round(megabytes)} MB`);
    rmSync(scratch.path("again.db"));
  }
  const undoing = await timed(async () =>
    deepStrictEqual(JSON.parse(await post(`${server.url}/api/activity/1/undo`)).removed, 10_000_000),
  );
  deepStrictEqual([(await server.get("/api/metrics")).total, await server.get("/api/companies")], [0, []]);
  against("Undoing that import", undoing);
}
