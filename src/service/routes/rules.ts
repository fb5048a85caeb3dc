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
import { Download, Reply } from "./replies";
import { type RouteGroup, route } from "./route";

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

export const RULE_ROUTES: RouteGroup = {
  tag: "Rules",
  routes: [
    route({
      method: "GET",
      path: "/api/rules",
      access: "author",
      summary: "The rules",
      response: { 200: z.array(storedRuleSchema) },
      handle: ({ db }) => listRules(db),
    }),
    route({
      method: "PUT",
      path: "/api/rules/:name",
      access: "admin",
      runsFormulas: true,
      summary: "Add or replace a rule. The breaches are the stored answers that break it, which stay",
      params: byNewName,
      body: ruleSchema.omit({ name: true }),
      response: { 200: effectSchema },
      handle: ({ account, params, body, submit }) => {
        const rule = { name: params.name, ...body };
        refuseDeepRule(rule);
        return submit("change", `the rule ${params.name}`, "setRule", account.name, rule);
      },
    }),
    route({
      method: "DELETE",
      path: "/api/rules/:name",
      access: "admin",
      runsFormulas: true,
      summary: "Delete a rule",
      params: byName,
      response: { 200: effectSchema },
      handle: ({ account, params, submit }) =>
        submit("change", `the rule ${params.name}`, "removeRule", account.name, params.name),
    }),
    route({
      method: "GET",
      path: "/api/rules.js",
      access: "author",
      summary: "The rules and their compiled validators, as a module for the editor",
      handle: ({ db }) => {
        const rules = listRules(db);
        const text = `export const rules = JSON.parse(${JSON.stringify(JSON.stringify(rules))});\n${rulesModule(rules)}`;
        return new Reply(text, { type: "text/javascript; charset=utf-8" });
      },
    }),
    route({
      method: "GET",
      path: "/api/validations",
      access: "author",
      summary: "The validation log, newest first",
      query: logQuerySchema,
      response: { 200: z.array(validationSchema) },
      handle: ({ query, db }) => listValidations(db, query),
    }),
    route({
      method: "GET",
      path: "/api/validations.csv",
      access: "author",
      summary: "The whole validation log as CSV",
      query: csvChoiceSchema,
      handle: ({ query }) => new Download("validations.csv", (snapshot) => csvFile(validationsCsv(snapshot), query)),
    }),
  ],
};
