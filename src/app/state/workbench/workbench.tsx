// Ties a draft to an engine, and gives both to the editor's views.
import type { EditorState } from "@codemirror/state";
import type { EditorView } from "@codemirror/view";
import { createContext, type ReactNode, use, useEffect, useState } from "react";
import { createStore, type StoreApi, useStore } from "zustand";
import { shallow } from "zustand/shallow";
import type { MetricSummary } from "../../../answers/metric";
import type { CatalogReply } from "../../../api/metrics";
import type { Edit, PreviewState } from "../../../preview/messages";
import { Loaded } from "../../ui/states";
import type { Draft } from "../drafts/draft";
import type { DraftStore } from "../drafts/draft-store";
import { followRenames } from "../drafts/follow-renames";
import { queryClient, refreshAll, useGet } from "../queries";
import { type Engine, startEngine } from "./engine";

export interface Bench {
  draft: DraftStore;
  engine: Engine;
  editor: StoreApi<{ view?: EditorView; state?: EditorState }>;
  readOnly: boolean;
  metrics(): MetricSummary[];
}

const CATALOG = "/api/catalog";
const BenchContext = createContext<Bench | undefined>(undefined);

export const useBench = (): Bench => use(BenchContext) as Bench;
export const useCatalog = (): CatalogReply =>
  useGet<CatalogReply>(CATALOG, { refetchOnMount: false }).data as CatalogReply;

export function useDraft<Part>(select: (draft: Draft) => Part): Part {
  return useStore(useBench().draft, select);
}

export function usePreview<Part>(select: (state: PreviewState) => Part): Part {
  return useStore(useBench().engine.state, select);
}

/** The results on screen are those of an earlier text, since this one can't be calculated. */
export function useIsStale(): boolean {
  return usePreview(
    ({ reading, refusal, fault }) => reading?.javascript === undefined || refusal !== undefined || fault !== undefined,
  );
}

/** What is said of all rows is that of an earlier edit, since this one is still being calculated. */
export function useIsOutdated(): boolean {
  const isStale = useIsStale();
  return usePreview(({ isCalculating }) => isCalculating === true) && !isStale;
}

function editOf({ name, text, shortNames, unit, applicability, tests, live }: Draft): Edit {
  return { name: name.trim(), text, shortNames, unit, applicability, tests, live };
}

export function Workbench({
  draft,
  readOnly = false,
  children,
}: {
  draft: DraftStore;
  readOnly?: boolean;
  children: ReactNode;
}): ReactNode {
  const catalog = useGet<CatalogReply>(CATALOG);
  const [bench, setBench] = useState<Bench>();
  useEffect(() => {
    const engine = startEngine();
    const metrics = (): MetricSummary[] => queryClient.getQueryData<CatalogReply>([CATALOG])?.metrics ?? [];
    setBench({ draft, engine, readOnly, metrics, editor: createStore(() => ({})) });
    engine.state.subscribe((now, before) => now.outdated !== before.outdated && refreshAll());
    void engine.preview.edit(editOf(draft.getState()));
    const unsubscribe = draft.subscribe(
      (now, before) => shallow(editOf(now), editOf(before)) || engine.preview.edit(editOf(now)),
    );
    return () => {
      unsubscribe();
      engine.close();
    };
  }, [draft, readOnly]);
  useEffect(() => {
    if (!bench || !catalog.data) return;
    followRenames(bench.draft, catalog.data);
    void bench.engine.preview.setCatalog(catalog.data);
  }, [bench, catalog.data]);
  return <Loaded query={catalog}>{() => bench && <BenchContext value={bench}>{children}</BenchContext>}</Loaded>;
}

/** After the data could not be loaded. */
export async function reloadCatalog({ engine }: Bench): Promise<void> {
  await queryClient.invalidateQueries({ queryKey: [CATALOG] });
  const catalog = queryClient.getQueryData<CatalogReply>([CATALOG]);
  if (catalog) await engine.preview.setCatalog(catalog);
}
