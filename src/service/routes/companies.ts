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
import { type RouteGroup, route } from "./route";

export const COMPANY_ROUTES: RouteGroup = {
  tag: "Companies",
  routes: [
    route({
      method: "GET",
      path: "/api/company-search",
      access: "author",
      summary: "The companies whose names or aliases hold some words, or that have an identifier, the nearest first",
      query: companySearchQuerySchema,
      response: { 200: companyListSchema },
      handle: ({ query, readInSteps }) => readInSteps((snapshot) => companiesFound(snapshot, query.q, query.limit)),
    }),
    route({
      method: "GET",
      path: "/api/companies/:name",
      access: "author",
      summary: "A company's name, aliases and identifiers",
      params: byName,
      response: { 200: companyDetailsSchema },
      handle: ({ params, db }) => db.read(() => detailsOf(db, existingCompany(db, params.name))),
    }),
    route({
      method: "GET",
      path: "/api/companies/:name/answers",
      access: "author",
      summary: "A company's stored answers, by metric and year",
      params: byName,
      query: companyAnswersQuerySchema,
      response: { 200: companyAnswersSchema },
      handle: ({ params, query, readInSteps }) =>
        readInSteps((snapshot) => companyAnswerPage(snapshot, params.name, query)),
    }),
    route({
      method: "GET",
      path: "/api/companies/:name/points",
      access: "author",
      summary: "The points that a company wins and loses in a rating, and the answers that would gain the most",
      params: byName,
      query: pointsQuerySchema,
      response: { 200: pointsSchema },
      handle: ({ params, query, readInSteps }) =>
        readInSteps((snapshot) =>
          pointsOf(
            snapshot,
            existingMetric(snapshot, query.metric),
            existingCompany(snapshot, params.name),
            query.year,
          ),
        ),
    }),
  ],
};
