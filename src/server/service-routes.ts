// Serves the service's table of routes over HTTP.
import { Readable } from "node:stream";
import { setImmediate } from "node:timers/promises";
import type { FastifyContextConfig, FastifyReply, FastifyRequest } from "fastify";
import { everySoOften, type Steps, withPauses } from "../answers/steps";
import { ROUTE_GROUPS } from "../service/routes";
import { Download, Reply } from "../service/routes/replies";
import type { Host, Route } from "../service/routes/route";
import type { Db } from "../service/store/database";
import { ticketFor } from "./accounts/tickets";
import type { FileDb } from "./database/database-file";
import { type App, HttpError } from "./http";
import { sendDownload } from "./transfers/send-download";
import type { DiskUploads } from "./transfers/uploads";
import type { ThreadWriter } from "./writer-thread/writer";

export interface ServerParts {
  /** Read-only. */
  db: FileDb;
  writer: ThreadWriter;
  uploads: DiskUploads;
}

const CALCULATIONS_PER_MINUTE = 60;

/** In the single-user mode there is nobody to protect from the one user. */
const CALCULATION_LIMIT: FastifyContextConfig["rateLimit"] = {
  max: CALCULATIONS_PER_MINUTE,
  timeWindow: "1 minute",
  keyGenerator: ({ account }) => account.name,
  allowList: ({ hasAccounts }) => !hasAccounts,
};

/** Other requests get their turn once a long read has worked for this long. */
const TURN_MILLISECONDS = 2;

async function readSnapshot<Result>(db: FileDb, read: (snapshot: Db) => Steps<Result>): Promise<Result> {
  const snapshot = db.snapshot();
  try {
    return await withPauses(read(snapshot), everySoOften(TURN_MILLISECONDS, setImmediate));
  } finally {
    snapshot.close();
  }
}

function hostFor(request: FastifyRequest, { db, writer, uploads }: ServerParts): Host {
  const { account, hasAccounts, headers, body } = request;
  return {
    account,
    hasAccounts,
    db,
    writer,
    uploads,
    readInSteps: (read) => readSnapshot(db, read),
    submit: (kind, subject, job, ...values) => writer.run(ticketFor(db, request, kind, subject), job, ...values),
    receiveFile(name): Promise<string> {
      if (!(body instanceof Readable))
        throw new HttpError(415, "Send the file as the body, with the type application/octet-stream.");
      return uploads.add(account.name, name, Number(headers["content-length"] ?? 0), body);
    },
  };
}

export function sendReply(reply: FastifyReply, { status, type, headers, body }: Reply): FastifyReply {
  const content = typeof body === "string" ? body : Buffer.from(body.buffer, body.byteOffset, body.byteLength);
  return reply.code(status).type(type).headers(headers).send(content);
}

function addRoute(app: App, parts: ServerParts, tag: string, route: Route): void {
  const { method, path, access, summary, description, response } = route;
  // Fastify warns of a schema that is named but undefined.
  const given = Object.entries({ params: route.params, querystring: route.query, body: route.body, response });
  const schemas = Object.fromEntries(given.filter(([, schema]) => schema));
  app.route({
    method,
    url: path,
    config: { access, ...(route.runsFormulas && { rateLimit: CALCULATION_LIMIT }) },
    schema: { tags: [tag], summary, description, ...schemas, ...(access === "public" && { security: [] }) },
    async handler(request, reply): Promise<unknown> {
      const { params, query, body } = request;
      const outcome = await route.handle({ params, query, body, ...hostFor(request, parts) });
      if (outcome instanceof Download) return sendDownload(reply, parts.db, outcome);
      return outcome instanceof Reply ? sendReply(reply, outcome) : outcome;
    },
  });
}

export function serviceRoutes(app: App, parts: ServerParts): void {
  app.addContentTypeParser("application/octet-stream", (_request, stream, accept) => accept(null, stream));
  for (const { tag, routes } of ROUTE_GROUPS) for (const route of routes) addRoute(app, parts, tag, route);
}
