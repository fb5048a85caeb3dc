// Ties a draft to an engine, and gives both to the editor's views.
import type { EditorState } from "@codemirror/state";
import type { EditorView } from "@codemirror/view";
import { createContext, type ReactNode, use, useEffect, useMemo, useState } from "react";
import { createStore, type StoreApi, useStore } from "zustand";
import type { FormKind, MetricSummary } from "../../../answers/metric";
import type { FormulaVersion } from "../../../api/formulas";
import type { CatalogReply } from "../../../api/metrics";
import { hasNoCode, kindOfForm } from "../../../formula/forms/form";
import type { PreviewState } from "../../../preview/messages";
import { Loaded } from "../../ui/states";
import { useParameter } from "../../ui/use-parameter";
import type { Draft } from "../drafts/draft";
import type { DraftStore } from "../drafts/draft-store";
import { followRenames } from "../drafts/follow-renames";
import type { OtherDraftsStore } from "../drafts/other-drafts";
import { queryClient, refreshAll, useGet } from "../queries";
import { formOf } from "./drafted-catalog";
import { type Engine, startEngine } from "./engine";
import { feed, type Setting } from "./feed";
import { keepPlace } from "./keep-place";
import type { Plan } from "./plan";

/** Which other drafts the person has ticked or unticked in the save dialog, by their paths. It outlasts the dialog. */
export type Ticks = ReadonlyMap<string, boolean>;

export interface Bench {
  draft: DraftStore;
  others: OtherDraftsStore;
  plan: StoreApi<Plan>;
  engine: Engine;
  editor: StoreApi<{
    view?: EditorView;
    state?: EditorState;
    showsForm: boolean;
    isRankingMarked?: boolean;
    ticks: Ticks;
  }>;
  readOnly: boolean;
}

const CATALOG = "/api/catalog";
const BenchContext = createContext<Bench | undefined>(undefined);

export const useBench = (): Bench => use(BenchContext) as Bench;
export const useCatalog = (): CatalogReply =>
  useGet<CatalogReply>(CATALOG, { refetchOnMount: false }).data as CatalogReply;

export function useDraft<Part>(select: (draft: Draft) => Part): Part {
  return useStore(useBench().draft, select);
}

export function usePlan<Part>(select: (plan: Plan) => Part): Part {
  return useStore(useBench().plan, select);
}

/** The stored metrics and the other drafts. */
export function useMetrics(): MetricSummary[] {
  const { items } = usePlan(({ catalog }) => catalog.metrics);
  const own = usePlan((plan) => plan.own.name);
  return useMemo(() => items.filter(({ name }) => name !== own), [items, own]);
}

/** How many decimals the saved metric shows. */
export function useDecimals(): number | undefined {
  const name = useDraft((draft) => draft.name);
  const { metrics } = useCatalog();
  return useMemo(() => metrics.find((metric) => metric.name === name)?.decimals, [metrics, name]);
}

/** The person has asked for it to run, and for all that must run with it. */
export const useIsLive = (): boolean => usePlan(({ isLive }) => isLive);

export function useShowsTree(): [boolean, (shows: boolean) => void] {
  const [view, setView] = useParameter("view");
  return [view === "tree", (shows) => setView(shows ? "tree" : "")];
}

/** The form that a draft can be shown as, if any. */
export function formKindOf(draft: Draft): FormKind | undefined {
  const form = formOf(draft);
  return form ? kindOfForm(form) : draft.form && hasNoCode(draft.text) ? draft.form : undefined;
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

interface Props {
  draft: DraftStore;
  others: OtherDraftsStore;
  readOnly?: boolean;
  children: ReactNode;
}

function Started({ draft, others, readOnly = false, reply, children }: Props & { reply: CatalogReply }): ReactNode {
  const [showsTree] = useShowsTree();
  const [bench, setBench] = useState<Bench>();
  const [setting] = useState(() => createStore<Setting>(() => ({ reply, showsTree })));
  const [needsSaved, setNeedsSaved] = useState(false);
  const saved = useGet<FormulaVersion[]>("/api/formulas", { enabled: showsTree || needsSaved }).data;

  useEffect(() => {
    const engine = startEngine();
    keepPlace(engine);
    const [plan, stop] = feed({ draft, others, engine }, setting);
    const lookAtPlan = ({ beneath }: Plan): void =>
      setNeedsSaved([...beneath.values()].some((member) => member.isAffected && !member.draft));
    lookAtPlan(plan.getState());
    plan.subscribe(lookAtPlan);
    const showsForm = formKindOf(draft.getState()) !== undefined;
    setBench({
      draft,
      others,
      plan,
      engine,
      readOnly,
      editor: createStore(() => ({ showsForm, ticks: new Map() as Ticks })),
    });
    engine.state.subscribe((now, before) => now.outdated !== before.outdated && refreshAll());
    return () => {
      stop();
      engine.close();
    };
  }, [draft, others, readOnly, setting]);

  useEffect(() => setting.setState({ reply, saved, showsTree }), [setting, reply, saved, showsTree]);
  useEffect(() => {
    if (!bench) return;
    followRenames(bench.draft, reply);
    void bench.engine.preview.setCatalog(reply);
  }, [bench, reply]);

  return bench && <BenchContext value={bench}>{children}</BenchContext>;
}

export function Workbench(props: Props): ReactNode {
  return <Loaded query={useGet<CatalogReply>(CATALOG)}>{(reply) => <Started {...props} reply={reply} />}</Loaded>;
}

/** After the data could not be loaded. */
export async function reloadCatalog({ engine }: Bench): Promise<void> {
  await queryClient.invalidateQueries({ queryKey: [CATALOG] });
  const catalog = queryClient.getQueryData<CatalogReply>([CATALOG]);
  if (catalog) await engine.preview.setCatalog(catalog);
}
