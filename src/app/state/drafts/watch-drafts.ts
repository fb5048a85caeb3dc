// Follows what other tabs do to the drafts. The browser sends an event for each draft that is written, so reading
// all of them at each event would cost the square of their number.
import { type Draft, listDrafts, pathInKey, withReloaded } from "./draft";

/** Drafts that are written together, such as the scores of many inputs, are taken in as one change. */
const GATHERING_MILLISECONDS = 20;

/** Brings a list of drafts up to date. */
export type DraftsUpdate = (drafts: Draft[]) => Draft[];

/** Gives the function that ends the watching. */
export function watchDrafts(owner: string, onChange: (update: DraftsUpdate) => void): () => void {
  let changed = new Set<string>();
  let timer: ReturnType<typeof setTimeout> | undefined;
  const report = (): void => {
    const paths = changed;
    changed = new Set();
    timer = undefined;
    onChange((drafts) => withReloaded(drafts, owner, paths));
  };
  const onStorage = ({ key }: StorageEvent): void => {
    // There is no key when all of the storage was cleared.
    if (key === null) onChange(() => listDrafts(owner));
    const path = key && pathInKey(key);
    if (!path) return;
    changed.add(path);
    timer ??= setTimeout(report, GATHERING_MILLISECONDS);
  };
  addEventListener("storage", onStorage);
  return () => {
    clearTimeout(timer);
    removeEventListener("storage", onStorage);
  };
}
