// The drafts beside the one that is open. It may read them, and its forms and its tree change them.
import { useEffect, useState } from "react";
import { createStore, type StoreApi } from "zustand";
import { notify } from "../notices";
import { type Draft, listDrafts, loadDraft, removeDraft, storeDraft } from "./draft";
import { useDraftOwner } from "./draft-owner";
import { isTouched } from "./draft-store";

export interface OtherDrafts {
  /** Where two have one name, the first counts. */
  drafts: Draft[];
  put(...drafts: Draft[]): void;
  remove(paths: string[]): void;
}

export type OtherDraftsStore = StoreApi<OtherDrafts>;

/** A proposal's formulas, to look at. Nothing of them is kept. */
export function fixedDrafts(drafts: Draft[]): OtherDraftsStore {
  return createStore(() => ({ drafts, put(): void {}, remove(): void {} }));
}

/** `members` are the formulas of a proposal that is being revised. They count also while they are unchanged. */
function keptDrafts(owner: string, ownPath: string, members: Draft[]): OtherDraftsStore & { reload(): void } {
  const isMember = (path: string): boolean => members.some((member) => member.path === path);
  const read = (): Draft[] =>
    [
      ...members.map((member) => loadDraft(owner, member.path) ?? member),
      ...listDrafts(owner).filter(
        ({ path }) =>
          !isMember(path) && (!path.startsWith("/reviews/") || (members[0] && path.startsWith(members[0].path))),
      ),
    ].filter(({ path }) => path !== ownPath);
  const store = createStore<OtherDrafts>((set, get) => ({
    drafts: read(),
    put(...changed): void {
      const byPath = new Map(get().drafts.map((draft) => [draft.path, draft]));
      for (const draft of changed) {
        byPath.set(draft.path, draft);
        if (!isTouched(draft)) {
          removeDraft(owner, draft.path);
          if (!isMember(draft.path)) byPath.delete(draft.path);
        } else if (!storeDraft(owner, draft))
          notify(
            `This browser has no room for the draft of ${draft.name}, so it will not survive a reload. Save it.`,
            true,
          );
      }
      set({ drafts: [...byPath.values()] });
    },
    remove(paths): void {
      for (const path of paths) removeDraft(owner, path);
      set({ drafts: read() });
    },
  }));
  return { ...store, reload: () => store.setState({ drafts: read() }) };
}

export function useOtherDrafts(ownPath: string, members: Draft[] = []): OtherDraftsStore {
  const owner = useDraftOwner();
  const [store] = useState(() => keptDrafts(owner, ownPath, members));
  useEffect(() => {
    addEventListener("storage", store.reload);
    return () => removeEventListener("storage", store.reload);
  }, [store]);
  return store;
}
