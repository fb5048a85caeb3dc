// Sends each request to both hosts, and holds their replies equal.
import { expect } from "@playwright/test";
import { unzipSync } from "fflate";
import type { Client } from "../../src/testing/command";

export interface Request {
  method: string;
  /** With its query. */
  path: string;
  body?: unknown;
}

/** A reply as it is compared. */
export interface Reply {
  status: number;
  type: string | null;
  fileName: string | null;
  /** A character for each byte, so that no decoding can hide a difference. */
  bytes: string;
}

const TIME = /\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d\.\d{3}Z/g;
/** A stamp, or an upload's id. */
const RANDOM_TEXT = /(?<="(?:stamp|companiesStamp|revision)":")[\da-f]{16}(?=")|(?<="id":")[\da-f-]{36}(?=")/g;
const STAND_IN = /random-text-(\d+)/g;

const asCharacters = (bytes: Uint8Array) => Buffer.from(bytes).toString("latin1");

export const contentOf = ({ bytes }: Reply) => JSON.parse(Buffer.from(bytes, "latin1").toString());

/** A workbook counts by the files in it, since its zip holds the time. */
export async function replyTo(client: Client, { method, path, body }: Request): Promise<Reply> {
  const response = await client.respond(method, path, body);
  const type = response.headers.get("content-type");
  const content = new Uint8Array(await response.arrayBuffer());
  const bytes = type?.includes("spreadsheetml")
    ? Object.entries(unzipSync(content))
        .map(([name, part]) => `${name}\n${asCharacters(part)}`)
        .join("\n")
    : asCharacters(content);
  return { status: response.status, type, fileName: response.headers.get("content-disposition"), bytes };
}

/** One host. Its random texts are numbered as they first appear, so a stamp must change when the other host's does. */
export class Twin {
  private readonly randomTexts: string[] = [];

  constructor(readonly client: Client) {}

  /** The request may hold the stand-ins of earlier replies. */
  send({ method, path, body }: Request): Promise<Reply> {
    const filledIn = (text: string) => text.replace(STAND_IN, (_, number) => this.randomTexts[number]);
    const isJson = body !== undefined && !(body instanceof Blob);
    const ownBody = isJson ? JSON.parse(filledIn(JSON.stringify(body))) : body;
    return replyTo(this.client, { method, path: filledIn(path), body: ownBody });
  }

  comparable(reply: Reply): Reply {
    const standIn = (text: string) => {
      if (!this.randomTexts.includes(text)) this.randomTexts.push(text);
      return `random-text-${this.randomTexts.indexOf(text)}`;
    };
    return { ...reply, bytes: reply.bytes.replace(TIME, "a time").replace(RANDOM_TEXT, standIn) };
  }
}

/** Shows only the part around the first difference, since a reply may have megabytes. */
export function expectSame(actual: Reply, expected: Reply, message: string) {
  let at = 0;
  while (at < expected.bytes.length && actual.bytes[at] === expected.bytes[at]) at++;
  const excerpt = (reply: Reply) => ({ ...reply, bytes: reply.bytes.slice(Math.max(0, at - 200), at + 200) });
  // Playwright records each assertion, which thousands of them would make slow.
  if (!isSame(actual, expected)) expect(excerpt(actual), message).toEqual(excerpt(expected));
}

export function isSame(one: Reply, other: Reply) {
  return Object.keys(one).every((key) => one[key] === other[key]);
}

export const describe = ({ method, path, body }: Request) => `${method} ${path} ${JSON.stringify(body) ?? ""}`;

export class Twins {
  compared = 0;
  private readonly twins: Twin[];

  constructor(server: Client, browser: Client) {
    this.twins = [new Twin(server), new Twin(browser)];
  }

  /** Does the same on both hosts. No fault of a host's own counts as a reply, even if the other has it too. */
  async compare(what: string, ask: (twin: Twin) => Promise<Reply>): Promise<Reply> {
    const [server, browser] = await Promise.all(this.twins.map(async (twin) => twin.comparable(await ask(twin))));
    const message = `Reply ${++this.compared} of the browser, to ${what.slice(0, 2000)}`;
    expectSame(browser, server, message);
    if (server.status >= 500) throw new Error(`${message}: ${server.bytes}`);
    return server;
  }

  send(request: Request): Promise<Reply> {
    return this.compare(describe(request), (twin) => twin.send(request));
  }

  /** For a request that must succeed. Gives its JSON. */
  async ok(method: string, path: string, body?: unknown) {
    const reply = await this.send({ method, path, body });
    if (reply.status !== 200) throw new Error(`${method} ${path} gave ${reply.status}: ${reply.bytes.slice(0, 2000)}`);
    return contentOf(reply);
  }

  async upload(name: string, content: string | Uint8Array): Promise<string> {
    return (await this.ok("POST", `/api/uploads?name=${encodeURIComponent(name)}`, new Blob([content]))).id;
  }

  /**
   * Sends `reads` again and again while `request` is under way. Each must see the store as it was before or as it is
   * after, and a preview must leave those two the same.
   */
  sendAmidReads(request: Request, reads: Request[], isPreview: boolean): Promise<Reply> {
    return this.compare(describe(request), async (twin) => {
      const readAll = () => Promise.all(reads.map((read) => twin.send(read)));
      const before = await readAll();
      let isUnderWay = true;
      const reply = twin.send(request).finally(() => {
        isUnderWay = false;
      });
      const meanwhile: Reply[][] = [];
      while (isUnderWay) meanwhile.push(await readAll());
      const after = await readAll();
      for (const [at, read] of reads.entries()) {
        const message = `${twin.client.constructor.name}: ${describe(read)}, beside ${describe(request).slice(0, 2000)}`;
        if (isPreview) expectSame(after[at], before[at], message);
        for (const seen of meanwhile) if (!isSame(seen[at], before[at])) expectSame(seen[at], after[at], message);
      }
      return reply;
    });
  }
}
