// The HTTP server: the API, and the built app.
import { dirname, sep } from "node:path";
import cookie from "@fastify/cookie";
import helmet from "@fastify/helmet";
import rateLimit from "@fastify/rate-limit";
import serveStatic from "@fastify/static";
import swagger from "@fastify/swagger";
import Fastify, { type FastifyError, type FastifyReply, type FastifyRequest, LogController } from "fastify";
import {
  hasZodFastifySchemaValidationErrors,
  jsonSchemaTransform,
  validatorCompiler,
  type ZodTypeProvider,
} from "fastify-type-provider-zod";
import { z } from "zod";
import { MAX_NAME_LENGTH } from "../answers/names";
import { errorSchema } from "../api/common";
import { activityRoutes } from "../service/routes/activity";
import { answerRoutes } from "../service/routes/answers";
import { columnRoutes } from "../service/routes/columns";
import { companyRoutes } from "../service/routes/companies";
import { companyEditRoutes } from "../service/routes/company-edits";
import { dataRoutes } from "../service/routes/data";
import { formulaRoutes } from "../service/routes/formulas";
import { metricRoutes } from "../service/routes/metrics";
import { proposalRoutes } from "../service/routes/proposals";
import type { App, Services } from "../service/routes/route-kit";
import { ruleRoutes } from "../service/routes/rules";
import { tableRoutes } from "../service/routes/tables";
import { workRoutes } from "../service/routes/work";
import { openReader } from "../service/store/database";
import { RequestError } from "../service/store/existing";
import { storageFault } from "../service/store/storage-fault";
import { guardRoutes, type Reach, SESSION_COOKIE } from "./accounts/access";
import { accountRoutes } from "./accounts/routes";
import { builtFile, VERSION } from "./package-info";
import { sweepUploads, Uploads } from "./transfers/uploads";
import { Writer } from "./writer-thread/writer";

export interface Log {
  level: string;
  /** Takes one line of JSON at a time. */
  stream: { write(line: string): unknown };
}

const MAX_BODY_BYTES = 8 * 1024 * 1024;

/** WebAssembly may be compiled, and JavaScript may not. CodeMirror and the charts set styles inline. */
const CONTENT_SECURITY = {
  defaultSrc: ["'self'"],
  scriptSrc: ["'self'", "'wasm-unsafe-eval'"],
  styleSrc: ["'self'", "'unsafe-inline'"],
  imgSrc: ["'self'", "data:"],
  objectSrc: ["'none'"],
  baseUri: ["'none'"],
  formAction: ["'self'"],
  frameAncestors: ["'none'"],
};

function sendError(error: FastifyError | RequestError, request: FastifyRequest, reply: FastifyReply): FastifyReply {
  // A download may have set its own before it failed.
  reply.header("cache-control", "no-store").removeHeader("content-disposition").type("application/json; charset=utf-8");
  if (error instanceof RequestError) return reply.code(error.status).send({ ...error.details, message: error.message });
  if (hasZodFastifySchemaValidationErrors(error)) {
    const [{ instancePath, message }] = error.validation;
    return reply.code(400).send({
      message: `${error.validationContext}${instancePath.replace(/\/$/, "").replaceAll("/", ".")}: ${message}`,
    });
  }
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
  app.get(
    "/api/health",
    {
      config: { access: "public" },
      schema: {
        tags,
        summary: "200 once the server is ready",
        security: [],
        response: { 200: z.object({ status: z.literal("ok") }) },
      },
    },
    () => ({ status: "ok" }) as const,
  );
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

function stopInTime(app: App, { db, writer, uploads }: Services): void {
  const stopping = new RequestError(503, "The server is stopping. Nothing was changed.");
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
  const writer = new Writer(path, (message) => app.log.warn(message));
  const services: Services = { db: openReader(path), writer, uploads: new Uploads(), reach };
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
  app.setValidatorCompiler(validatorCompiler);
  app.setSerializerCompiler(() => (data) => JSON.stringify(data));
  app.setErrorHandler(sendError);
  await app.register(helmet, {
    contentSecurityPolicy: { useDefaults: false, directives: CONTENT_SECURITY },
    strictTransportSecurity: reach.publicUrl?.protocol === "https:" && { includeSubDomains: false },
  });
  await app.register(cookie);
  guardRoutes(app, services.db, reach);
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
  stopInTime(app, services);

  await describeApi(app);
  for (const routes of [
    accountRoutes,
    metricRoutes,
    answerRoutes,
    tableRoutes,
    companyRoutes,
    companyEditRoutes,
    formulaRoutes,
    proposalRoutes,
    columnRoutes,
    dataRoutes,
    ruleRoutes,
    activityRoutes,
    workRoutes,
  ])
    routes(app, services);
  await serveApp(app);
  return app;
}
