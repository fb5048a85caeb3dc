// The preview's worker. It holds the data and the compiler; formulas run in the sandbox's worker, which it watches.
import { expose } from "comlink";
import { type Column, EMPTY_COLUMN } from "../answers/column";
import { NameIndex } from "../answers/names";
import { search } from "../answers/search";
import { withPauses } from "../answers/steps";
import { ChannelClient } from "../api/channel-client";
import type { StoreAddress } from "../api/channel-messages";
import { setTransport } from "../api/request";
import { gatherInSteps } from "../calculate/gather/gather";
import { completionsAt } from "../formula/assist/completion";
import { fixAll } from "../formula/assist/fix-all";
import { renameVariable, variableAt } from "../formula/assist/rename-variable";
import type { Suggestions } from "../formula/assist/suggestion";
import { toWikirate, type WikirateForm } from "../formula/assist/to-wikirate";
import type { Sign } from "../formula/forms/number-score";
import { readReferences } from "../formula/syntax/references";
import { tokenize } from "../formula/syntax/tokens";
import { browserSandbox } from "../sandbox/browser-sandbox";
import type { PastedDefinitions } from "./assist/pasted-definitions";
import { countsInBands, rowsSupplied, type Tally, tallyOf } from "./assist/tally";
import { httpBackend } from "./data/http-backend";
import type { OtherFormula } from "./messages";
import { pause } from "./pacing";
import { Preview } from "./preview";

const preview = new Preview(browserSandbox({ keepSpare: true }), httpBackend, (parts) => self.postMessage({ parts }));

function columnOf(name: string): Promise<Column> {
  const metric = preview.catalog?.metrics.get(name);
  return metric ? preview.data.column(metric) : Promise.resolve(EMPTY_COLUMN);
}

const assistant = {
  async tally(metric: string): Promise<Tally> {
    return tallyOf(await columnOf(metric));
  },
  async countsInBands(metric: string, bands: [Sign, number][]): Promise<number[]> {
    return countsInBands(await columnOf(metric), bands);
  },
  async rowsSupplied({ text, shortNames, applicability }: NonNullable<OtherFormula["formula"]>): Promise<number[]> {
    const { catalog, data } = preview;
    const read = catalog && readReferences(tokenize(text), catalog, shortNames);
    if (!read || read.errors.length) return [];
    const source = await data.source(read.references, catalog);
    return rowsSupplied(
      await withPauses(gatherInSteps(read.references, { catalog, source }, { applicability }), pause),
    );
  },
  async definitionsIn(text: string): Promise<PastedDefinitions> {
    const { pastedDefinitions } = await import("./assist/pasted-definitions");
    return pastedDefinitions(text, preview.catalog?.metrics ?? new NameIndex([]));
  },
  complete(text: string, position: number, asked: boolean): Suggestions | undefined {
    return preview.catalog && completionsAt(text, position, preview.catalog, preview.latest?.edit.shortNames, asked);
  },

  variableAt(position: number): string | undefined {
    const parsed = preview.latest?.analysis?.parsed;
    return parsed && variableAt(parsed, position)?.name;
  },

  rename(position: number, name: string): ReturnType<typeof renameVariable> {
    const parsed = preview.latest?.analysis?.parsed;
    const variable = parsed && variableAt(parsed, position);
    return parsed && variable
      ? renameVariable(parsed, variable, name)
      : { problem: "The cursor is not on a variable." };
  },

  fixAll(text: string): ReturnType<typeof fixAll> | undefined {
    return preview.catalog && fixAll(text, preview.catalog, preview.latest?.edit.shortNames);
  },

  forWikirate(): WikirateForm | undefined {
    const { parsed, program } = preview.latest?.analysis ?? {};
    return parsed && program && toWikirate(parsed);
  },

  /** The company with this name, or the only one that these words find. */
  company(name: string): string | undefined {
    const found = assistant.companies(name);
    return preview.catalog?.companies.get(name)?.name ?? (found.length === 1 ? found[0] : undefined);
  },

  companies(query: string): string[] {
    return search(preview.catalog?.companies.items ?? [], query)
      .slice(0, 20)
      .map(({ name }) => name);
  },
};

const host = {
  /** On a static host the page calls this first, and the data then comes from the browser's own store. */
  connect(address: StoreAddress): void {
    if (IS_STATIC) setTransport(new ChannelClient(address));
  },
};

const engine = { preview, assistant, host };
export type EngineApi = typeof engine;

expose(engine);
