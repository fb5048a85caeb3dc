// Who may reach what. Each route states the role that it needs, and one that states none can't be registered.
import { isIP } from "node:net";
import { hostname } from "node:os";
import type { FastifyInstance, FastifyRequest } from "fastify";
import { type Account, LOCAL_USER, mayActAs, type Role } from "../../api/roles";
import { ForbiddenError, SignedOutError } from "../../service/errors";
import { accountFor, findUser, hasUsers } from "../../service/store/accounts";
import { currentAccounts } from "../database/account-changes";
import type { FileDb } from "../database/database-file";
import { hashSecret } from "./passwords";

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

function isOwnHost(name: string, { host, publicUrl }: Reach): boolean {
  const onNetwork =
    !isLoopback(host) &&
    (name === host.toLowerCase() || name === hostname().toLowerCase() || isIP(name.replace(/^\[|\]$/g, "")) > 0);
  return isLoopback(name) || onNetwork || name === publicUrl?.hostname;
}

/**
 * A page on another site can make a browser send requests here, also under a name of its own that it points here.
 * It can set X-Forwarded-Host too, which `forwarded` follows, but never Host.
 */
function refuseForeign({ headers, hostname: forwarded }: FastifyRequest, reach: Reach): void {
  const name = (headers.host ?? "").replace(/:\d*$/, "").toLowerCase();
  if (!isOwnHost(name, reach) || !isOwnHost(forwarded.toLowerCase(), reach)) {
    throw new ForbiddenError(
      "This server does not answer to that host name. To allow it, start the server with --public-url.",
    );
  }
  // The public name has one origin. Its twin on plain HTTP is anyone's who can reach the network.
  const direct = name === reach.publicUrl?.hostname ? undefined : `http://${headers.host}`;
  if (headers.origin !== undefined && headers.origin !== direct && headers.origin !== reach.publicUrl?.origin)
    throw new ForbiddenError("Requests from pages of another origin are refused.");
}

export function secretOf({ headers, cookies }: FastifyRequest): string | undefined {
  return /^Bearer (\S+)$/i.exec(headers.authorization ?? "")?.[1] ?? cookies[SESSION_COOKIE];
}

export function guardRoutes(app: FastifyInstance, db: FileDb, reach: Reach): void {
  app.addHook("onRoute", ({ url, config }) => {
    if (url.startsWith("/api/") && !config?.access) throw new Error(`The route ${url} states no access.`);
  });
  app.addHook("onRequest", async (request) => {
    refuseForeign(request, reach);
    const { access = request.url.startsWith("/api/") ? "author" : "public" } = request.routeOptions.config;
    if (access === "public") return;
    const accounts = currentAccounts(db);
    // An exposed server stays closed even if its last account is removed.
    request.hasAccounts = isExposed(reach) || hasUsers(accounts);
    const account = request.hasAccounts ? accountFor(accounts, hashSecret(secretOf(request) ?? "")) : LOCAL_USER;
    if (!account) throw new SignedOutError("Sign in, or send an API token as Authorization: Bearer.");
    if (!mayActAs(account, access))
      throw new ForbiddenError(`This needs the role ${access}, and you have the role ${account.role}.`);
    request.account = account;
  });
}

/** Whether work that a request asked for may still be done. Signing out leaves it, but a revoked token does not. */
export function hasStillAccess(db: FileDb, request: FastifyRequest): boolean {
  if (!request.hasAccounts) return true;
  const accounts = currentAccounts(db);
  const secret = secretOf(request) ?? "";
  const isSession = secret === request.cookies[SESSION_COOKIE];
  return (
    (isSession ? findUser(accounts, request.account.name) : accountFor(accounts, hashSecret(secret))) !== undefined
  );
}
