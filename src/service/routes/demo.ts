import { z } from "zod";
import { effectSchema } from "../../api/common";
import { clearDemoRequestSchema, demoClearedSchema, demoEditsSchema, demoStatusSchema } from "../../api/demo";
import { demoStatus } from "../demo/state";
import { type RouteGroup, route } from "./route";

/** The demo has formulas and a rule, which only an admin may import or delete. */
export const DEMO_ROUTES: RouteGroup = {
  tag: "Demo",
  routes: [
    route({
      method: "GET",
      path: "/api/demo",
      access: "author",
      summary: "Whether the invented demo is there, or can be loaded",
      response: { 200: demoStatusSchema },
      handle: ({ db }) => db.read(() => demoStatus(db)),
    }),
    route({
      method: "POST",
      path: "/api/demo",
      access: "admin",
      runsFormulas: true,
      summary: "Load the demo. 409 unless the store is empty",
      response: { 200: effectSchema },
      handle: ({ account, submit }) => submit("change", "the data, loading the demo", "loadDemo", account),
    }),
    route({
      method: "POST",
      path: "/api/demo/clear",
      access: "admin",
      runsFormulas: true,
      summary: "Clear the demo, apart from what other work needs",
      description: "409, with the edits that would go too, unless discardEdits is set. 404 if there is no demo.",
      body: clearDemoRequestSchema.nullish(),
      response: { 200: demoClearedSchema, 409: demoEditsSchema.extend({ message: z.string() }) },
      handle: ({ account, body, submit }) =>
        submit("change", "the data, clearing the demo", "clearDemo", account.name, body ?? {}),
    }),
    route({
      method: "POST",
      path: "/api/demo/clear/impact",
      access: "admin",
      runsFormulas: true,
      summary: "What clearing the demo would do",
      response: { 200: demoClearedSchema },
      handle: ({ account, submit }) =>
        submit("preview", "clearing the demo", "clearDemo", account.name, {}, { trial: true }),
    }),
  ],
};
