import { z } from "zod";
import { byName, byNewName, effectSchema } from "../../api/common";
import { logQuerySchema, storedRuleSchema, validationSchema } from "../../api/data";
import { csvChoiceSchema } from "../../api/tables";
import { rulesModule } from "../../files/rules/compile-rules";
import { ruleSchema } from "../../files/schemas";
import { csvFile, csvLines } from "../../files/write/csv";
import type { Db } from "../store/database";
import { listRules } from "../store/rules";
import { listValidations } from "../store/validations";
import { refuseDeepRule } from "../writer/usable-rules";
import { type App, calculating, type Services, sendDownload, ticketFor } from "./route-kit";

function* validationsCsv(db: Db): Generator<string> {
  yield csvLines([["Time", "By", "What", "Outcome", "Rule versions", "Rule", "Metric", "Count", "Problem"]]);
  for (
    let page = listValidations(db, { limit: 200, before: Number.MAX_SAFE_INTEGER });
    page.length;
    page = listValidations(db, { limit: 200, before: page[page.length - 1].id })
  ) {
    for (const { at, actor, subject, outcome, rules, breaches, errors } of page) {
      const start = [at, actor, subject, outcome, rules.map(({ name, version }) => `${name} v${version}`).join("; ")];
      const problems = [
        ...breaches.map(({ rule, metric, count, examples }) => [
          rule,
          metric,
          count,
          examples.map(({ company, year, message }) => `${company}, ${year}: ${message}`).join("; "),
        ]),
        ...errors.map((error) => ["", "", 1, error]),
      ];
      yield csvLines((problems.length ? problems : [["", "", 0, ""]]).map((problem) => [...start, ...problem]));
    }
  }
}

export function ruleRoutes(app: App, { db, writer }: Services): void {
  const tags = ["Rules"];
  const config = { access: "author" } as const;
  const response = { 200: effectSchema };

  app.get(
    "/api/rules",
    { config, schema: { tags, summary: "The rules", response: { 200: z.array(storedRuleSchema) } } },
    () => listRules(db),
  );

  app.put(
    "/api/rules/:name",
    {
      config: calculating("admin"),
      schema: {
        tags,
        summary: "Add or replace a rule. The breaches are the stored answers that break it, which stay",
        params: byNewName,
        body: ruleSchema.omit({ name: true }),
        response,
      },
    },
    (request) => {
      const rule = { name: request.params.name, ...request.body };
      refuseDeepRule(rule);
      return writer.run(
        ticketFor(db, request, "change", `the rule ${request.params.name}`),
        "setRule",
        request.account.name,
        rule,
      );
    },
  );

  app.delete(
    "/api/rules/:name",
    { config: calculating("admin"), schema: { tags, summary: "Delete a rule", params: byName, response } },
    (request) =>
      writer.run(
        ticketFor(db, request, "change", `the rule ${request.params.name}`),
        "removeRule",
        request.account.name,
        request.params.name,
      ),
  );

  app.get(
    "/api/rules.js",
    { config, schema: { tags, summary: "The rules and their compiled validators, as a module for the editor" } },
    (_request, reply) => {
      const rules = listRules(db);
      return reply
        .type("text/javascript; charset=utf-8")
        .send(`export const rules = JSON.parse(${JSON.stringify(JSON.stringify(rules))});\n${rulesModule(rules)}`);
    },
  );

  app.get(
    "/api/validations",
    {
      config,
      schema: {
        tags,
        summary: "The validation log, newest first",
        querystring: logQuerySchema,
        response: { 200: z.array(validationSchema) },
      },
    },
    ({ query }) => listValidations(db, query),
  );

  app.get(
    "/api/validations.csv",
    { config, schema: { tags, summary: "The whole validation log as CSV", querystring: csvChoiceSchema } },
    ({ query }, reply) =>
      sendDownload(reply, db, "validations.csv", (snapshot) => csvFile(validationsCsv(snapshot), query)),
  );
}
