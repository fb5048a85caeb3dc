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
import { guardRoutes, type Reach, SESSION_COOKIE } from "./access";
import { builtFile, VERSION } from "./package-info";
import { RequestError } from "./request-error";
import { accountRoutes } from "./routes/accounts";
import { answerRoutes } from "./routes/answers";
import { columnRoutes } from "./routes/columns";
import { dataRoutes } from "./routes/data";
import { formulaRoutes } from "./routes/formulas";
import { metricRoutes } from "./routes/metrics";
import { proposalRoutes } from "./routes/proposals";
import type { App, Services } from "./routes/route-kit";
import { ruleRoutes } from "./routes/rules";
import { openReader } from "./store/database";
import { Uploads } from "./uploads";
import { Writer } from "./writer/writer";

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
  reply.header("cache-control", "no-store");
  if (error instanceof RequestError) return reply.code(error.status).send({ ...error.details, message: error.message });
  if (hasZodFastifySchemaValidationErrors(error)) {
    const [{ instancePath, message }] = error.validation;
    return reply.code(400).send({
      message: `${error.validationContext}${instancePath.replace(/\/$/, "").replaceAll("/", ".")}: ${message}`,
    });
  }
  if (error.statusCode && error.statusCode < 500) return reply.code(error.statusCode).send({ message: error.message });
  request.log.error(error);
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
    setHeaders: (response, path) =>
      response.setHeader(
        "cache-control",
        path.includes(`${sep}assets${sep}`) ? "public, max-age=31536000, immutable" : "no-cache",
      ),
  });
  app.setNotFoundHandler(({ method, url }, reply) => {
    const isView = (method === "GET" || method === "HEAD") && !/^\/(?:api|assets)\//.test(url);
    return isView
      ? reply.sendFile("index.html")
      : reply.code(404).send({ message: `There is no route ${method} ${url.split("?")[0]}.` });
  });
}

/** The database at `path` must exist and be up to date. */
export async function createServer(path: string, reach: Reach, logger: Log): Promise<App> {
  const services: Services = {
    db: openReader(path),
    writer: new Writer(path),
    uploads: new Uploads(),
    reach,
    unstoredSessions: new Map(),
  };
  const app = Fastify({
    logger,
    logController: new LogController({ disableRequestLogging: true }),
    bodyLimit: MAX_BODY_BYTES,
    // A name of the longest kind, with every character percent-encoded.
    routerOptions: { maxParamLength: MAX_NAME_LENGTH * 12 },
    trustProxy: reach.publicUrl ? "loopback" : false,
  }).withTypeProvider<ZodTypeProvider>();

  app.setValidatorCompiler(validatorCompiler);
  app.setSerializerCompiler(() => (data) => JSON.stringify(data));
  app.setErrorHandler(sendError);
  await app.register(helmet, {
    contentSecurityPolicy: { useDefaults: false, directives: CONTENT_SECURITY },
    strictTransportSecurity: reach.publicUrl?.protocol === "https:",
  });
  await app.register(cookie);
  guardRoutes(app, services.db, reach, services.unstoredSessions);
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
  app.addHook("onClose", async () => {
    services.db.close();
    await services.writer.close();
    services.uploads.close();
  });

  await describeApi(app);
  for (const routes of [
    accountRoutes,
    metricRoutes,
    answerRoutes,
    formulaRoutes,
    proposalRoutes,
    columnRoutes,
    dataRoutes,
    ruleRoutes,
  ])
    routes(app, services);
  await serveApp(app);
  return app;
}
