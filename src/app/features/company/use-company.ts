import { type UseQueryResult, useQuery } from "@tanstack/react-query";
import type { CompanyDetails } from "../../../answers/company-details";
import type { MetricSummary } from "../../../answers/metric";
import type { CompanyAnswer, CompanyAnswers } from "../../../api/companies";
import { companyApi, request } from "../../../api/request";
import { searchText } from "../../ui/use-parameter";

const PAGE = 10_000;

/** Its name is as it is stored, whatever the address says. */
export interface Company extends CompanyDetails {
  answers: CompanyAnswer[];
  metrics: Map<string, MetricSummary>;
}

async function loadCompany(name: string, signal: AbortSignal): Promise<Company> {
  const details = await request<CompanyDetails>("GET", companyApi(name), undefined, signal);
  const company: Company = { ...details, answers: [], metrics: new Map() };
  for (let cursor: string | null = ""; cursor !== null; ) {
    const path: string = `${companyApi(name)}/answers${searchText({ details: "true", limit: PAGE, cursor })}`;
    const { items, next, about } = await request<CompanyAnswers>("GET", path, undefined, signal);
    company.answers.push(...items);
    for (const metric of about?.metrics ?? []) company.metrics.set(metric.name, metric);
    cursor = next;
  }
  return company;
}

/** With all its answers. An empty name asks for nothing. */
export function useCompany(name: string): UseQueryResult<Company> {
  return useQuery({
    queryKey: [companyApi(name)],
    queryFn: ({ signal }) => loadCompany(name, signal),
    enabled: name !== "",
  });
}
