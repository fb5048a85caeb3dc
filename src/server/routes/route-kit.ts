// What every file of routes is given.
import { Readable } from "node:stream";
import { setImmediate } from "node:timers/promises";
import type {
  FastifyBaseLogger,
  FastifyContextConfig,
  FastifyInstance,
  FastifyReply,
  FastifyRequest,
  RawReplyDefaultExpression,
  RawRequestDefaultExpression,
  RawServerDefault,
} from "fastify";
import type { ZodTypeProvider } from "fastify-type-provider-zod";
import type { Role } from "../../api/roles";
import { hasStillAccess, type Reach } from "../access";
import { RequestError } from "../request-error";
import type { Db } from "../store/database";
import type { Uploads } from "../uploads";
import type { Ticket } from "../writer/queue";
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
}

/** A change is made even if its client has gone. A preview, or a look at a review, is then dropped. */
type WorkKind = "change" | "preview" | "look";

/** A request's place in the writer's queue. `subject` completes "a preview of". */
export function ticketFor(db: Db, request: FastifyRequest, kind: WorkKind, subject: string): Ticket {
  const lapse = (): RequestError | undefined => {
    if (kind !== "change" && request.socket.destroyed) return new RequestError(410, "The client has gone.");
    return hasStillAccess(db, request)
      ? undefined
      : new RequestError(401, "Your access has ended. Nothing was changed.");
  };
  const what = `${{ change: "a change to", preview: "a preview of", look: "a look at" }[kind]} ${subject}`;
  return { owner: request.account.name, what, isPreview: kind === "preview", lapse };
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
