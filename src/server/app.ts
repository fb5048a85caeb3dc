// The HTTP server: the API, and the built app.
import { dirname, sep } from "node:path";
import cookie from "@fastify/cookie";
import helmet from "@fastify/helmet";
import rateLimit from "@fastify/rate-limit";
import serveStatic from "@fastify/static";
import swagger from "@fastify/swagger";
import Fastify, { type FastifyError, type FastifyReply, type FastifyRequest, LogController } from "fastify";
import { jsonSchemaTransform, type ZodTypeProvider } from "fastify-type-provider-zod";
import { z } from "zod";
import { MAX_NAME_LENGTH } from "../answers/names";
import { errorSchema } from "../api/common";
import { CONTENT_SECURITY } from "../api/content-security";
import { ServiceError, UnavailableError } from "../service/errors";
import { errorReply } from "../service/routes/statuses";
import { validated } from "../service/routes/validate";
import { guardRoutes, type Reach, SESSION_COOKIE } from "./accounts/access";
import { accountRoutes } from "./accounts/routes";
import { openReader } from "./database/database-file";
import { storageFault } from "./database/storage-fault";
import type { App } from "./http";
import { builtFile, VERSION } from "./package-info";
import { type ServerParts, sendReply, serviceRoutes } from "./service-routes";
import { DiskUploads, sweepUploads } from "./transfers/uploads";
import { ThreadWriter } from "./writer-thread/writer";

export interface Log {
  level: string;
  /** Takes one line of JSON at a time. */
  stream: { write(line: string): unknown };
}

const MAX_BODY_BYTES = 8 * 1024 * 1024;

function sendError(error: FastifyError | ServiceError, request: FastifyRequest, reply: FastifyReply): FastifyReply {
  // A download may have set its own before it failed.
  reply.header("cache-control", "no-store").removeHeader("content-disposition").type("application/json; charset=utf-8");
  if (error instanceof ServiceError) return sendReply(reply, errorReply(error));
  if (error.statusCode && error.statusCode < 500) return reply.code(error.statusCode).send({ message: error.message });
  request.log.error(error);
  const fault = storageFault(error);
  if (fault) return reply.code(503).send({ message: fault });
  return reply.code(500).send({ message: "The server met a fault, and changed nothing. Its log has the details." });
}

async function describeApi(app: App): Promise<void> {
  await app.register(swagger, {
    openapi: {
      openapi: "3.1.0",
      info: {
        title: "Formula Lab",
        version: VERSION,
        description: "Names in paths are percent-encoded. Without accounts, no route needs a session or a token.",
      },
      components: {
        securitySchemes: {
          token: { type: "http", scheme: "bearer" },
          session: { type: "apiKey", in: "cookie", name: SESSION_COOKIE },
        },
      },
      security: [{ token: [] }, { session: [] }],
    },
    transform(document) {
      const { schema = {}, route } = document;
      const response = {
        200: z.unknown().describe("The content"),
        ...(schema.response as object),
        default: errorSchema,
      };
      const described = jsonSchemaTransform({ ...document, schema: { ...schema, response } });
      return { ...described, schema: { ...described.schema, "x-access": route.config?.access } };
    },
  });
  const tags = ["Server"];
  app.get("/api/openapi.json", { config: { access: "author" }, schema: { tags, summary: "This description" } }, () =>
    app.swagger(),
  );
}

async function serveApp(app: App): Promise<void> {
  await app.register(serveStatic, {
    root: dirname(builtFile("#app")),
    preCompressed: true,
    cacheControl: false,
    setHeaders(response, path): void {
      const isAsset = path.includes(`${sep}assets${sep}`);
      response.setHeader("cache-control", isAsset ? "public, max-age=31536000, immutable" : "no-cache");
      response.setHeader("vary", "Accept-Encoding");
    },
  });
  app.setNotFoundHandler(({ method, url }, reply) => {
    const isView = (method === "GET" || method === "HEAD") && !/^\/(?:api|assets)\//.test(url);
    return isView
      ? reply.sendFile("index.html")
      : reply.code(404).send({ message: `There is no route ${method} ${url.split("?")[0]}.` });
  });
}

/** How long the changes in progress get, once the server is asked to stop. */
export const GRACE_MILLISECONDS = 8000;

function stopInTime(app: App, { db, writer, uploads }: ServerParts): void {
  const stopping = new UnavailableError("The server is stopping. Nothing was changed.");
  app.addHook("preClose", async () => {
    uploads.breakOff();
    writer.queue.cancel(({ isPreview }) => (isPreview ? stopping : undefined));
    setTimeout(() => writer.queue.cancel(({ owner }) => (owner ? stopping : undefined)), GRACE_MILLISECONDS).unref();
    setTimeout(() => app.server.closeAllConnections(), GRACE_MILLISECONDS + 1000).unref();
  });
  app.addHook("onClose", async () => {
    await writer.queue.finished();
    // The writer closes last, and so moves the recent changes into the database's own file.
    db.close();
    await writer.close();
    uploads.close();
  });
}

/** The database at `path` must exist and be up to date. */
export async function createServer(path: string, reach: Reach, logger: Log): Promise<App> {
  sweepUploads();
  const writer = new ThreadWriter(path, (message) => app.log.warn(message));
  const parts: ServerParts = { db: openReader(path), writer, uploads: new DiskUploads() };
  const app = Fastify({
    logger,
    logController: new LogController({ disableRequestLogging: true }),
    bodyLimit: MAX_BODY_BYTES,
    // A name of the longest kind, with every character percent-encoded.
    routerOptions: { maxParamLength: MAX_NAME_LENGTH * 12 },
    trustProxy: reach.publicUrl ? "loopback" : false,
  }).withTypeProvider<ZodTypeProvider>();

  // A body that is all optional may be left out, also where a client names its type.
  const parseJson = app.getDefaultJsonParser("error", "error");
  app.addContentTypeParser<string>("application/json", { parseAs: "string" }, (request, body, accept) =>
    body ? parseJson(request, body, accept) : accept(null, undefined),
  );
  app.setValidatorCompiler<z.ZodType>(({ schema, httpPart = "body" }) => (given) => {
    try {
      return { value: validated(schema, httpPart, given) };
    } catch (error) {
      return { error: error as Error };
    }
  });
  app.setSerializerCompiler(() => (data) => JSON.stringify(data));
  app.setErrorHandler(sendError);
  await app.register(helmet, {
    contentSecurityPolicy: { useDefaults: false, directives: { ...CONTENT_SECURITY, "frame-ancestors": ["'none'"] } },
    strictTransportSecurity: reach.publicUrl?.protocol === "https:" && { includeSubDomains: false },
  });
  await app.register(cookie);
  guardRoutes(app, parts.db, reach);
  await app.register(rateLimit, { global: false });
  app.addHook("onSend", async (_request, reply) => {
    if (!reply.hasHeader("cache-control")) reply.header("cache-control", "no-store");
  });
  app.addHook("onResponse", async ({ method, url, account, log }, { statusCode: status, elapsedTime }) => {
    log[method === "GET" && status < 400 ? "debug" : "info"](
      { method, url, status, account: account?.name, milliseconds: Math.round(elapsedTime) },
      "request",
    );
  });
  stopInTime(app, parts);

  await describeApi(app);
  serviceRoutes(app, parts);
  accountRoutes(app, parts.db, writer, reach);
  await serveApp(app);
  return app;
}
