import type { FastifyReply, FastifyRequest } from "fastify";
import { z } from "zod";
import { nameKey } from "../../answers/names";
import { passwordChangeSchema, type Session, sessionSchema, signInSchema, tokenSchema } from "../../api/accounts";
import { byId, done, text } from "../../api/common";
import { NotFoundError, RefusedError } from "../../service/errors";
import { OK } from "../../service/routes/replies";
import { findUser, listTokens, tokenHash, type User } from "../../service/store/accounts";
import { CHORE } from "../../service/writer/writer";
import { changeAccounts, currentAccounts, hasWaitingChanges } from "../database/account-changes";
import type { FileDb } from "../database/database-file";
import { type App, HttpError } from "../http";
import type { ThreadWriter } from "../writer-thread/writer";
import { type Reach, SESSION_COOKIE, secretOf } from "./access";
import { hashPassword, hashSecret, MIN_PASSWORD_LENGTH, newSecret, passwordMatches } from "./passwords";
import { ticketFor } from "./tickets";

const SESSION_SECONDS = 14 * 24 * 60 * 60;
const SIGN_INS_PER_MINUTE = { name: 10, address: 60 };

export function accountRoutes(app: App, db: FileDb, writer: ThreadWriter, reach: Reach): void {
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
    keyGenerator: ({ account, body }) => nameKey(account?.name ?? (body as { name: string }).name),
  });
  /** A 401 would tell the app that the session has ended, so one who is signed in gets another status. */
  const userWith = async (
    request: FastifyRequest,
    name: string,
    password: string,
    status: 401 | 403,
  ): Promise<User> => {
    const limit = await perName(request);
    if (!limit.isAllowed && limit.isExceeded)
      throw new HttpError(429, `Too many attempts for this name. Try again in ${limit.ttlInSeconds} seconds.`);
    const user = findUser(currentAccounts(db), name);
    if ((await passwordMatches(password, user?.password)) && user) return user;
    throw new HttpError(
      status,
      status === 401 ? "The name or the password is wrong." : "The present password is wrong.",
    );
  };
  const startSession = (reply: FastifyReply, { name, role, password }: User): Session => {
    const secret = newSecret();
    const expires = new Date(Date.now() + SESSION_SECONDS * 1000).toISOString();
    changeAccounts(db, {
      kind: "session",
      secret: { hash: hashSecret(secret), user: name, label: "session", expires },
      password,
    });
    reply.setCookie(SESSION_COOKIE, secret, {
      path: "/",
      httpOnly: true,
      sameSite: "strict",
      secure: reach.publicUrl?.protocol === "https:",
      maxAge: SESSION_SECONDS,
    });
    return { account: { name, role }, hasAccounts: true };
  };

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
      return startSession(reply, await userWith(request, request.body.name, request.body.password, 401));
    },
  );

  app.put(
    "/api/password",
    {
      config,
      bodyLimit: 8192,
      schema: {
        tags,
        summary: "Change your password. That ends your other sessions",
        body: passwordChangeSchema,
        response: { 200: sessionSchema },
      },
    },
    async (request, reply) => {
      const { account, hasAccounts, body } = request;
      if (!hasAccounts) throw new RefusedError("Without accounts there is no password.");
      if (body.password.length < MIN_PASSWORD_LENGTH)
        throw new RefusedError(`A password has at least ${MIN_PASSWORD_LENGTH} characters.`);
      const user = await userWith(request, account.name, body.current, 403);
      const password = await hashPassword(body.password);
      changeAccounts(db, { kind: "password", user, password, actor: user.name });
      return startSession(reply, { ...user, password });
    },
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
      if (!hasAccounts) throw new RefusedError("Without accounts the API needs no token.");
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
      if (!hash) throw new NotFoundError(`You have no token ${params.id}.`);
      changeAccounts(db, { kind: "revoke", hash });
      return OK;
    },
  );
}
