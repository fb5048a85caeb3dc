// What Changes and the ranking share: the worker's rows for the part of a grid that is in view.
import { type ComponentProps, type ReactNode, useEffect, useId, useState } from "react";
import type { ComparedRow, ComparisonPage, ComparisonView } from "../../../preview/messages";
import type { Engine } from "../../state/workbench/engine";
import { useBench, usePreview } from "../../state/workbench/workbench";
import type { Grid } from "../../ui/grid";

type Wanted = Omit<ComparisonView, "first" | "count">;

/** A tab goes only after the next has come, and must not end that one's comparison. */
const askers = new WeakMap<Engine, string>();

export function useComparison(
  wanted: Wanted,
  cellsOf: (row: ComparedRow) => ReactNode[],
): { page?: ComparisonPage; grid: Pick<ComponentProps<typeof Grid>, "rows" | "total" | "onWindow" | "resetKey"> } {
  const { engine } = useBench();
  const page = usePreview((state) => state.comparison);
  const [[first, count], setWindow] = useState([0, 20]);
  const key = JSON.stringify(wanted);
  const id = useId();
  useEffect(() => {
    askers.set(engine, id);
    return () => void (askers.get(engine) === id && engine.preview.compare(undefined));
  }, [engine, id]);
  useEffect(
    () => void (askers.get(engine) === id && engine.preview.compare({ ...JSON.parse(key), first, count })),
    [engine, id, key, first, count],
  );
  const rows = (page?.rows ?? []).map((row, index) => ({ position: (page?.first ?? 0) + index, cells: cellsOf(row) }));
  return {
    page,
    grid: { rows, total: page?.total ?? 0, onWindow: (from, length) => setWindow([from, length]), resetKey: key },
  };
}
