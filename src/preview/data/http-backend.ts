import type { Column } from "../../answers/column";
import { decodeColumn } from "../../answers/column-bytes";
import type { MetricSummary } from "../../answers/metric";
import type { StoredRule } from "../../api/data";
import { importFromService, metricApi, request, respond } from "../../api/request";
import type { Backend, CompiledRules } from "./data-cache";

interface RulesModule {
  rules: CompiledRules["rules"];
  default(runtime: object): CompiledRules["validators"];
}

/** The service compiles the rules, since the page's content security policy lets it compile nothing. */
async function rules(): Promise<CompiledRules> {
  const stored = await request<StoredRule[]>("GET", "/api/rules");
  if (!stored.length) return { rules: [], validators: [] };
  const [compiled, runtime] = await Promise.all([
    importFromService<RulesModule>("/api/rules.js"),
    import("../../files/rules/rule-runtime"),
  ]);
  return { rules: compiled.rules, validators: compiled.default(runtime) };
}

async function columnAt(path: string): Promise<Column> {
  return decodeColumn(await (await respond("GET", path)).arrayBuffer());
}

function column({ name, stamp }: MetricSummary, query: string): Promise<Column> {
  return columnAt(`${metricApi(name)}/column?stamp=${stamp}&${query}`);
}

export const httpBackend: Backend = {
  companies: (stamp) => request("GET", `/api/companies?stamp=${stamp}`),
  aliases: (stamp) => request("GET", `/api/company-aliases?stamp=${stamp}`),
  column: (metric, kind) => column(metric, `of=${kind}`),
  partOfColumn: (metric, companies) => column(metric, `companies=${companies.join()}`),
  overrides: ({ name }) => request("GET", `${metricApi(name)}/overrides`),
  proposedColumn: (id, name) => columnAt(`/api/proposals/${id}/column?${new URLSearchParams({ name })}`),
  rules,
};
