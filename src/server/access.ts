// Who may reach what. Each route states the role that it needs, and one that states none can't be registered.
import { isIP } from "node:net";
import { hostname } from "node:os";
import type { FastifyInstance, FastifyRequest } from "fastify";
import { type Account, mayActAs, type Role } from "../api/roles";
import { hashSecret } from "./passwords";
import { RequestError } from "./request-error";
import { accountFor, hasUsers } from "./store/accounts";
import type { Db } from "./store/database";

declare module "fastify" {
  interface FastifyContextConfig {
    access?: Role | "public";
  }
  interface FastifyRequest {
    account: Account;
    /** False in the single-user mode. */
    hasAccounts: boolean;
  }
}

export const SESSION_COOKIE = "formula_lab_session";
export const LOCAL_USER: Account = { name: "Local user", role: "admin" };

export interface Reach {
  host: string;
  publicUrl?: URL;
}

export function isLoopback(host: string): boolean {
  return /^(?:localhost|127(?:\.\d{1,3}){3}|\[?::1\]?)$/i.test(host);
}

export function isExposed({ host, publicUrl }: Reach): boolean {
  return !isLoopback(host) || publicUrl !== undefined;
}

/** A page on another site can make a browser send requests here, also under a name of its own that it points here. */
function refuseForeign({ headers, hostname: asked }: FastifyRequest, { host, publicUrl }: Reach): void {
  const name = asked.toLowerCase();
  const onNetwork =
    !isLoopback(host) &&
    (name === host.toLowerCase() || name === hostname().toLowerCase() || isIP(name.replace(/^\[|\]$/g, "")) > 0);
  if (!isLoopback(name) && !onNetwork && name !== publicUrl?.hostname) {
    throw new RequestError(
      403,
      "This server does not answer to that host name. To allow it, start the server with --public-url.",
    );
  }
  if (
    headers.origin !== undefined &&
    headers.origin !== `http://${headers.host}` &&
    headers.origin !== publicUrl?.origin
  ) {
    throw new RequestError(403, "Requests from pages of another origin are refused.");
  }
}

export function secretOf({ headers, cookies }: FastifyRequest): string | undefined {
  return /^Bearer (\S+)$/i.exec(headers.authorization ?? "")?.[1] ?? cookies[SESSION_COOKIE];
}

/** `unstored` holds the sessions that are still waiting in the writer's queue, by hash. */
export function guardRoutes(app: FastifyInstance, db: Db, reach: Reach, unstored: ReadonlyMap<string, Account>): void {
  app.addHook("onRoute", ({ url, config }) => {
    if (url.startsWith("/api/") && !config?.access) throw new Error(`The route ${url} states no access.`);
  });
  app.addHook("onRequest", async (request) => {
    refuseForeign(request, reach);
    // An exposed server stays closed even if its last account is removed.
    request.hasAccounts = isExposed(reach) || hasUsers(db);
    const { access = request.url.startsWith("/api/") ? "author" : "public" } = request.routeOptions.config;
    if (access === "public") return;
    const hash = hashSecret(secretOf(request) ?? "");
    const account = request.hasAccounts ? (accountFor(db, hash) ?? unstored.get(hash)) : LOCAL_USER;
    if (!account) throw new RequestError(401, "Sign in, or send an API token as Authorization: Bearer.");
    if (!mayActAs(account, access))
      throw new RequestError(403, `This needs the role ${access}, and you have the role ${account.role}.`);
    request.account = account;
  });
}
