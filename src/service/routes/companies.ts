import { byName } from "../../api/common";
import {
  companyAnswersQuerySchema,
  companyAnswersSchema,
  companyDetailsSchema,
  companyListSchema,
  companySearchQuerySchema,
  pointsQuerySchema,
  pointsSchema,
} from "../../api/companies";
import { companiesFound, companyAnswerPage } from "../reports/company";
import { pointsOf } from "../reports/points";
import { detailsOf } from "../store/company-details";
import { existingCompany, existingMetric } from "../store/existing";
import { type App, readInSteps, type Services } from "./route-kit";

export function companyRoutes(app: App, { db }: Services): void {
  const tags = ["Companies"];
  const config = { access: "author" } as const;

  app.get(
    "/api/company-search",
    {
      config,
      schema: {
        tags,
        summary: "The companies whose names or aliases hold some words, or that have an identifier, the nearest first",
        querystring: companySearchQuerySchema,
        response: { 200: companyListSchema },
      },
    },
    ({ query }) => readInSteps(db, (snapshot) => companiesFound(snapshot, query.q, query.limit)),
  );

  app.get(
    "/api/companies/:name",
    {
      config,
      schema: {
        tags,
        summary: "A company's name, aliases and identifiers",
        params: byName,
        response: { 200: companyDetailsSchema },
      },
    },
    ({ params }) => db.read(() => detailsOf(db, existingCompany(db, params.name))),
  );

  app.get(
    "/api/companies/:name/answers",
    {
      config,
      schema: {
        tags,
        summary: "A company's stored answers, by metric and year",
        params: byName,
        querystring: companyAnswersQuerySchema,
        response: { 200: companyAnswersSchema },
      },
    },
    ({ params, query }) => readInSteps(db, (snapshot) => companyAnswerPage(snapshot, params.name, query)),
  );

  app.get(
    "/api/companies/:name/points",
    {
      config,
      schema: {
        tags,
        summary: "The points that a company wins and loses in a rating, and the answers that would gain the most",
        params: byName,
        querystring: pointsQuerySchema,
        response: { 200: pointsSchema },
      },
    },
    ({ params, query }) =>
      readInSteps(db, (snapshot) =>
        pointsOf(snapshot, existingMetric(snapshot, query.metric), existingCompany(snapshot, params.name), query.year),
      ),
  );
}
