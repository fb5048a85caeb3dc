import { z } from "zod";
import { nameKey } from "../../answers/names";
import { sessionSchema, signInSchema, tokenSchema } from "../../api/accounts";
import { byId, done, text } from "../../api/common";
import { SESSION_COOKIE, secretOf } from "../access";
import { hashSecret, newSecret, passwordMatches } from "../passwords";
import { RequestError } from "../request-error";
import { changeAccounts, currentAccounts, hasWaitingChanges } from "../store/account-changes";
import { findUser, listTokens, tokenHash } from "../store/accounts";
import { CHORE } from "../writer/writer";
import { type App, OK, type Services, ticketFor } from "./route-kit";

const SESSION_SECONDS = 14 * 24 * 60 * 60;
const SIGN_INS_PER_MINUTE = { name: 10, address: 60 };

export function accountRoutes(app: App, { db, writer, reach }: Services): void {
  const tags = ["Accounts"];
  const config = { access: "author" } as const;
  let isStoring = false;
  // After a change here, and for those that the command line had to leave waiting.
  app.addHook("onResponse", async ({ log }) => {
    if (isStoring || !hasWaitingChanges(db)) return;
    isStoring = true;
    writer
      .run(CHORE, "storeAccountChanges")
      .catch((error: unknown) => log.error(error))
      .finally(() => {
        isStoring = false;
      });
  });
  const perName = app.createRateLimit({
    max: SIGN_INS_PER_MINUTE.name,
    timeWindow: "1 minute",
    keyGenerator: ({ body }) => nameKey((body as { name: string }).name),
  });

  app.post(
    "/api/session",
    {
      config: { access: "public", rateLimit: { max: SIGN_INS_PER_MINUTE.address, timeWindow: "1 minute" } },
      bodyLimit: 8192,
      schema: {
        tags,
        summary: "Sign in, and get a session cookie",
        security: [],
        body: signInSchema,
        response: { 200: sessionSchema },
      },
    },
    async (request, reply) => {
      const limit = await perName(request);
      if (!limit.isAllowed && limit.isExceeded)
        throw new RequestError(429, `Too many attempts for this name. Try again in ${limit.ttlInSeconds} seconds.`);
      const user = findUser(currentAccounts(db), request.body.name);
      if (!(await passwordMatches(request.body.password, user?.password)) || !user)
        throw new RequestError(401, "The name or the password is wrong.");
      const secret = newSecret();
      const account = { name: user.name, role: user.role };
      const expires = new Date(Date.now() + SESSION_SECONDS * 1000).toISOString();
      const session = { hash: hashSecret(secret), user: user.name, label: "session", expires };
      changeAccounts(db, { kind: "session", secret: session, password: user.password });
      reply.setCookie(SESSION_COOKIE, secret, {
        path: "/",
        httpOnly: true,
        sameSite: "strict",
        secure: reach.publicUrl?.protocol === "https:",
        maxAge: SESSION_SECONDS,
      });
      return { account, hasAccounts: true };
    },
  );

  app.get(
    "/api/session",
    { config, schema: { tags, summary: "Who is signed in", response: { 200: sessionSchema } } },
    ({ account, hasAccounts }) => ({ account, hasAccounts }),
  );

  app.delete(
    "/api/session",
    { config, schema: { tags, summary: "Sign out", response: { 200: done } } },
    (request, reply) => {
      changeAccounts(db, { kind: "revoke", hash: hashSecret(secretOf(request) ?? "") });
      reply.clearCookie(SESSION_COOKIE, { path: "/" });
      return OK;
    },
  );

  app.get(
    "/api/tokens",
    { config, schema: { tags, summary: "Your API tokens", response: { 200: z.array(tokenSchema) } } },
    ({ account }) => listTokens(currentAccounts(db), account.name),
  );

  app.post(
    "/api/tokens",
    {
      config,
      schema: {
        tags,
        summary: "Make an API token with your role. It is shown only now",
        body: z.object({ label: text(200).trim().min(1) }),
        response: { 200: z.object({ token: z.string() }) },
      },
    },
    async (request) => {
      const { account, body, hasAccounts } = request;
      if (!hasAccounts) throw new RequestError(422, "Without accounts the API needs no token.");
      const token = newSecret();
      await writer.run(ticketFor(db, request, "change", "API tokens"), "addToken", {
        hash: hashSecret(token),
        user: account.name,
        label: body.label,
      });
      return { token };
    },
  );

  app.delete(
    "/api/tokens/:id",
    { config, schema: { tags, summary: "Revoke one of your API tokens", params: byId, response: { 200: done } } },
    ({ account, params }) => {
      const hash = tokenHash(currentAccounts(db), account.name, params.id);
      if (!hash) throw new RequestError(404, `You have no token ${params.id}.`);
      changeAccounts(db, { kind: "revoke", hash });
      return OK;
    },
  );
}
