// What every file of routes is given.
import { Readable } from "node:stream";
import { setImmediate } from "node:timers/promises";
import type {
  FastifyBaseLogger,
  FastifyContextConfig,
  FastifyInstance,
  FastifyReply,
  RawReplyDefaultExpression,
  RawRequestDefaultExpression,
  RawServerDefault,
} from "fastify";
import type { ZodTypeProvider } from "fastify-type-provider-zod";
import type { Account, Role } from "../../api/roles";
import type { Reach } from "../access";
import type { Db } from "../store/database";
import type { Uploads } from "../uploads";
import type { Writer } from "../writer/writer";

export type App = FastifyInstance<
  RawServerDefault,
  RawRequestDefaultExpression,
  RawReplyDefaultExpression,
  FastifyBaseLogger,
  ZodTypeProvider
>;

export interface Services {
  /** Read-only. */
  db: Db;
  writer: Writer;
  uploads: Uploads;
  reach: Reach;
  unstoredSessions: Map<string, Account>;
}

export const OK = { ok: true } as const;

export const CALCULATIONS_PER_MINUTE = 60;

/** For a route that runs formulas. In the single-user mode there is nobody to protect from the one user. */
export function calculating(access: Role): FastifyContextConfig {
  return {
    access,
    rateLimit: {
      max: CALCULATIONS_PER_MINUTE,
      timeWindow: "1 minute",
      keyGenerator: ({ account }) => account.name,
      allowList: ({ hasAccounts }) => !hasAccounts,
    },
  };
}

/** Streams a download from one snapshot, letting other requests in between its pieces. */
export function sendDownload(
  reply: FastifyReply,
  db: Db,
  fileName: string,
  pieces: (snapshot: Db) => Iterable<string>,
): FastifyReply {
  async function* paced(): AsyncGenerator<string> {
    const snapshot = db.snapshot();
    try {
      for (const piece of pieces(snapshot)) {
        yield piece;
        await setImmediate();
      }
    } finally {
      snapshot.close();
    }
  }
  const encoded = encodeURIComponent(fileName).replace(
    /['()*]/g,
    (character) => `%${character.charCodeAt(0).toString(16)}`,
  );
  return reply
    .type(fileName.endsWith(".csv") ? "text/csv; charset=utf-8" : "application/json; charset=utf-8")
    .header("content-disposition", `attachment; filename*=UTF-8''${encoded}`)
    .send(Readable.from(paced()));
}
