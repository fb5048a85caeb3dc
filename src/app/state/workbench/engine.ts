// The page's handle on the preview's worker, with what it has last said.

import { type proxyMarker, type Remote, wrap } from "comlink";
import { createStore, type StoreApi } from "zustand";
import type { PreviewState, TableView } from "../../../preview/messages";
import type { EngineApi } from "../../../preview/worker";
import { useTab } from "../tab";

type Part<Name extends keyof EngineApi> = Remote<EngineApi[Name]>;

export interface Engine {
  state: StoreApi<PreviewState>;
  view: StoreApi<TableView>;
  preview: Part<"preview">;
  assistant: Part<"assistant">;
  close(): void;
}

/** A filter whose rows an edit has done away with, as on a failure that is mended, would leave an empty table. */
function dropSpentFilter(state: Engine["state"], view: Engine["view"]): void {
  let chosenIn = state.getState().summary;
  view.subscribe((now, before) => {
    if (now.filter !== before.filter) chosenIn = state.getState().summary;
  });
  state.subscribe(({ page, summary }) => {
    const { filter, search } = view.getState();
    if (filter && !search && summary !== chosenIn && page?.total === 0) view.setState({ filter: undefined, first: 0 });
  });
}

export function startEngine(): Engine {
  const worker = new Worker(new URL("../../../preview/worker.ts", import.meta.url), { type: "module", name: "engine" });
  const remote = wrap<{ [Name in keyof EngineApi]: EngineApi[Name] & { [proxyMarker]: true } }>(worker);
  const { tab } = useTab.getState();
  if (tab) void remote.host.connect(tab.address);
  const state = createStore<PreviewState>(() => ({}));
  const view = createStore<TableView>(() => ({ search: "", first: 0, count: 20 }));
  worker.addEventListener("message", ({ data }) => data.parts && state.setState(data.parts));
  worker.addEventListener("error", () =>
    state.setState({ fault: "The calculator could not start. Reload the page; your draft is kept." }),
  );
  view.subscribe((next) => remote.preview.setView(next));
  dropSpentFilter(state, view);
  return { state, view, preview: remote.preview, assistant: remote.assistant, close: () => worker.terminate() };
}
