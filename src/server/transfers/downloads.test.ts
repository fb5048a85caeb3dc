/** @module-tag server */
// Downloads whose clients are slow, stop or leave, over real connections to a real database.
import { createHash } from "node:crypto";
import { once } from "node:events";
import { get, type IncomingMessage } from "node:http";
import { connect } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import Fastify, { type FastifyInstance } from "fastify";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { Download } from "../../service/routes/replies";
import { Scratch } from "../../testing/command";
import { type FileDb, openDatabase, openReader } from "../database/database-file";
import { sendDownload } from "./send-download";

const MINUTE = 60_000;
/** 40 MB, which is more than the network's buffers and the server's memory for it. */
const PIECES = 400;
const pieceAt = (at: number) => `${at} é `.padEnd(100_000, String(at));

let scratch: Scratch;
let app: FastifyInstance;
let writer: FileDb;
let reader: FileDb;
let url: string;
let made: number;
let isMaking: boolean;
let failsAt: number;

beforeEach(async () => {
  scratch = new Scratch();
  writer = openDatabase(scratch.path("lab.db"));
  writer.waitAtMost(0);
  reader = openReader(scratch.path("lab.db"));
  made = 0;
  failsAt = -1;
  app = Fastify({ forceCloseConnections: true });
  app.get("/", (_request, reply) =>
    sendDownload(
      reply,
      reader,
      new Download("a.csv", function* () {
        isMaking = true;
        try {
          for (; made < PIECES; made++) {
            if (made === failsAt) throw new Error("A fault");
            yield pieceAt(made);
          }
        } finally {
          isMaking = false;
        }
      }),
    ),
  );
  url = await app.listen({ port: 0, host: "127.0.0.1" });
});

afterEach(async () => {
  vi.useRealTimers();
  await app.close();
  reader.close();
  writer.close();
  await scratch.remove();
});

async function startUnread(): Promise<IncomingMessage> {
  const [response] = await once(get(url, { agent: false }), "response");
  return response;
}

async function untilMade() {
  for (let tries = 0; isMaking && tries < 1000; tries++) await sleep(10);
  expect(isMaking).toBe(false);
}

/** SQLite can empty its log only if no reader holds an older snapshot. */
function canEmptyLog() {
  writer.sql("INSERT INTO settings VALUES (hex(randomblob(8)), '1')").run();
  return writer.sql("PRAGMA wal_checkpoint(TRUNCATE)").get().busy === 0;
}

function wholeFileDigest() {
  const hash = createHash("sha256");
  for (let at = 0; at < PIECES; at++) hash.update(pieceAt(at));
  return hash.digest("hex");
}

test("a client that does not read holds no snapshot, and later gets its whole file", async () => {
  const response = await startUnread();
  await untilMade();
  expect(canEmptyLog()).toBe(true);
  const hash = createHash("sha256");
  for await (const chunk of response) hash.update(chunk);
  expect(hash.digest("hex")).toBe(wholeFileDigest());
});

test("a client that leaves stops the work", async () => {
  (await startUnread()).destroy();
  await untilMade();
  expect(made).toBeLessThan(PIECES);
  expect(canEmptyLog()).toBe(true);
});

test("a slow client may take many hours", async () => {
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
  const hash = createHash("sha256");
  let minutes = 0;
  let bytes = 0;
  for await (const chunk of await startUnread()) {
    hash.update(chunk);
    bytes += chunk.length;
    // 250 kB a minute.
    for (; minutes < bytes / 250_000; minutes++) vi.advanceTimersByTime(MINUTE);
  }
  expect(minutes).toBeGreaterThan(120);
  expect(hash.digest("hex")).toBe(wholeFileDigest());
});

test("after an hour of silence the download fails, and does not end as if it were whole", async () => {
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
  const response = await startUnread();
  await untilMade();
  vi.advanceTimersByTime(60 * MINUTE);
  await expect(response.toArray()).rejects.toThrow();
  expect(response.complete).toBe(false);
});

test("a fault halfway is a failed download in HTTP/1.0 too, which has no mark for the end", async () => {
  failsAt = 3;
  const socket = connect(Number(new URL(url).port), "127.0.0.1");
  socket.write("GET / HTTP/1.0\r\n\r\n");
  await expect(socket.toArray()).rejects.toThrow("ECONNRESET");
  expect(canEmptyLog()).toBe(true);
});

test("a fault before the first byte is an error reply", async () => {
  failsAt = 0;
  expect((await startUnread()).statusCode).toBe(500);
});
