// Whether the demo is in the store. What belongs to it is whatever the entry that loaded it has recorded.
import type { DemoStatus } from "../../api/demo";
import { findActivity } from "../store/activity";
import { loadStructure } from "../store/catalog";
import { companyCount } from "../store/companies";
import type { Db } from "../store/database";
import { listRules } from "../store/rules";
import { type DemoLoad, getSetting, setSetting } from "../store/settings";

export const DEMO_FILE_NAME = "the invented demo.json";

export function isStoreEmpty(db: Db): boolean {
  const { metrics, groups, regions } = loadStructure(db);
  const years = getSetting(db, "years") ?? [];
  const lists = [metrics.items, groups.items, Object.keys(regions), years, listRules(db)];
  return lists.every(({ length }) => length === 0) && companyCount(db) === 0;
}

/** Earlier releases kept no note of `serve --demo`, but it is their first entry. Schema 1 did not record what it brought. */
function loadsOfEarlierRelease(db: Db): DemoLoad[] {
  const first = findActivity(db, 1);
  const isDemo = first?.actor === "Command line" && first.what === `Imported ${DEMO_FILE_NAME}`;
  return isDemo && first.added !== undefined ? [{ entry: first.id, clearings: [] }] : [];
}

function allLoads(db: Db): DemoLoad[] {
  return getSetting(db, "demoLoads") ?? loadsOfEarlierRelease(db);
}

/** It is read off the activity, so that it follows every undo. */
function stateOf(db: Db, { entry, clearings }: DemoLoad): DemoStatus["state"] {
  const { undone } = findActivity(db, entry) ?? {};
  if (undone && !undone.inPart) return "absent";
  const last = clearings.at(-1);
  if (!last) return "loaded";
  const undoings = clearings.flatMap((clearing) => findActivity(db, clearing.entry)?.undone?.by ?? []);
  if (undoings.some((undoing) => undoing > last.entry)) return "loaded";
  return last.isComplete ? "absent" : "partly cleared";
}

/** The entries of the loads that are not cleared. There may be several, since an old clearing can be undone. */
export function presentLoads(db: Db): number[] {
  return allLoads(db).flatMap((load) => (stateOf(db, load) === "absent" ? [] : load.entry));
}

export function demoStatus(db: Db): DemoStatus {
  if (isStoreEmpty(db)) return { state: "offered" };
  const states = allLoads(db).map((load) => stateOf(db, load));
  if (states.includes("loaded")) return { state: "loaded" };
  return { state: states.includes("partly cleared") ? "partly cleared" : "absent" };
}

export function noteLoad(db: Db, entry: number): void {
  setSetting(db, "demoLoads", [...allLoads(db), { entry, clearings: [] }]);
}

export function noteClearing(db: Db, clearing: DemoLoad["clearings"][number]): void {
  const present = presentLoads(db);
  const loads = allLoads(db).map((load) =>
    present.includes(load.entry) ? { ...load, clearings: [...load.clearings, clearing] } : load,
  );
  setSetting(db, "demoLoads", loads);
}
