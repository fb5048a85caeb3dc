// The live preview in this process, on data in memory.
import { Preview } from "../preview/preview";
import { sandbox } from "./engine";

/** `state` is what it has last said, and `pages` every page that it has shown. */
export async function openPreview({ catalog, source }, backend = {}) {
  const state = {};
  const pages = [];
  const usual = {
    companies: async () => catalog.companies.names(),
    aliases: async () => [],
    column: async ({ name }) => source.answers(name),
    rules: async () => ({ rules: [], validators: [] }),
  };
  const preview = new Preview(sandbox, { ...usual, ...backend }, (parts) => {
    Object.assign(state, parts);
    if (parts.page) pages.push(parts.page);
  });
  await preview.setCatalog({
    metrics: catalog.metrics.items.map((metric) => ({
      ...metric,
      stamp: metric.name,
      answers: source.answers(metric.name).years.length,
    })),
    groups: [],
    years: catalog.years,
    regions: {},
    uses: {},
    companiesStamp: "1",
  });
  const edit = (text, more = {}) =>
    preview.edit({ name: "", text, shortNames: {}, unit: "", applicability: {}, tests: [], live: true, ...more });
  return { preview, state, pages, edit };
}
