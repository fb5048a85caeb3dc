import { z } from "zod";
import { sessionSchema } from "../../api/accounts";
import { type RouteGroup, route } from "./route";

export const HEALTH_ROUTES: RouteGroup = {
  tag: "Server",
  routes: [
    route({
      method: "GET",
      path: "/api/health",
      access: "public",
      readsNothing: true,
      summary: "200 once the server is ready",
      response: { 200: z.object({ status: z.literal("ok") }) },
      handle: () => ({ status: "ok" }) as const,
    }),
  ],
};

/** The other routes for accounts are the server's own. */
export const SESSION_ROUTES: RouteGroup = {
  tag: "Accounts",
  routes: [
    route({
      method: "GET",
      path: "/api/session",
      access: "author",
      readsNothing: true,
      summary: "Who is signed in",
      response: { 200: sessionSchema },
      handle: ({ account, hasAccounts }) => ({ account, hasAccounts }),
    }),
  ],
};
