// What every file of routes is given.
import { extname } from "node:path";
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
import { type Steps, withPauses } from "../../answers/steps";
import type { Role } from "../../api/roles";
import { hasStillAccess, type Reach } from "../../server/accounts/access";
import { type DownloadPieces, DownloadStream } from "../../server/transfers/download-stream";
import type { Uploads } from "../../server/transfers/uploads";
import type { Writer } from "../../server/writer-thread/writer";
import type { Db } from "../store/database";
import { RequestError } from "../store/existing";
import type { Ticket } from "../writer/queue";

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

/** Other requests get their turn once a long read has worked for this long. */
const TURN_MILLISECONDS = 2;

/** A long read from one snapshot, which lets other requests in between its steps. */
export async function readInSteps<Result>(db: Db, read: (snapshot: Db) => Steps<Result>): Promise<Result> {
  const snapshot = db.snapshot();
  let since = performance.now();
  try {
    return await withPauses(read(snapshot), async () => {
      if (performance.now() - since < TURN_MILLISECONDS) return;
      await setImmediate();
      since = performance.now();
    });
  } finally {
    snapshot.close();
  }
}

const FILE_TYPES: Record<string, string> = {
  csv: "text/csv; charset=utf-8",
  tsv: "text/tab-separated-values; charset=utf-8",
  json: "application/json; charset=utf-8",
  xlsx: "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
};

/** Streams a download from one snapshot, letting other requests in between its pieces. */
export function sendDownload(
  reply: FastifyReply,
  db: Db,
  fileName: string,
  pieces: (snapshot: Db) => DownloadPieces,
): FastifyReply {
  function* fromSnapshot(): DownloadPieces {
    const snapshot = db.snapshot();
    try {
      yield* pieces(snapshot);
    } finally {
      snapshot.close();
    }
  }
  const stream = new DownloadStream(fromSnapshot());
  // In HTTP/1.0, which proxies often speak, a connection that is closed in the usual way means "that was all".
  stream.once("error", () => {
    if (reply.raw.headersSent) reply.raw.socket?.resetAndDestroy();
  });
  const encoded = encodeURIComponent(fileName).replace(
    /['()*]/g,
    (character) => `%${character.charCodeAt(0).toString(16)}`,
  );
  return reply
    .type(FILE_TYPES[extname(fileName).slice(1)])
    .header("content-disposition", `attachment; filename*=UTF-8''${encoded}`)
    .send(stream);
}
