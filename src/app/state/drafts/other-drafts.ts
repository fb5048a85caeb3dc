// The drafts beside the one that is open. It may read them, and its forms and its tree change them.
import { useEffect, useState } from "react";
import { createStore, type StoreApi } from "zustand";
import { notify } from "../notices";
import { type Draft, listDrafts, removeDraft, storeDraft } from "./draft";
import { useDraftOwner } from "./draft-owner";
import { isTouched } from "./draft-store";
import { type DraftsUpdate, watchDrafts } from "./watch-drafts";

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
function keptDrafts(owner: string, ownPath: string, members: Draft[]): OtherDraftsStore & { watch(): () => void } {
  const memberPaths = new Set(members.map(({ path }) => path));
  const isMember = (path: string): boolean => memberPaths.has(path);
  const isOfAnotherProposal = (path: string): boolean =>
    path.startsWith("/reviews/") && !(members[0] && path.startsWith(members[0].path));
  /** The members first, and then those of the kept drafts that count here. */
  const arranged = (kept: Draft[]): Draft[] => {
    const byPath = new Map(kept.map((draft) => [draft.path, draft]));
    return [
      ...members.map((member) => byPath.get(member.path) ?? member),
      ...kept.filter(({ path }) => !isMember(path) && !isOfAnotherProposal(path)),
    ].filter(({ path }) => path !== ownPath);
  };
  const read = (): Draft[] => arranged(listDrafts(owner));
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
  const takeIn = (update: DraftsUpdate): void => store.setState(({ drafts }) => ({ drafts: arranged(update(drafts)) }));
  return { ...store, watch: () => watchDrafts(owner, takeIn) };
}

export function useOtherDrafts(ownPath: string, members: Draft[] = []): OtherDraftsStore {
  const owner = useDraftOwner();
  const [store] = useState(() => keptDrafts(owner, ownPath, members));
  useEffect(() => store.watch(), [store]);
  return store;
}
