import { useEffect, useRef, useState } from "react";
import { createStore, type StoreApi } from "zustand";
import { contentOf, sameContent } from "../../../api/content";
import type { FormulaContent } from "../../../api/formulas";
import { BLANK_FORMULA, plainText } from "../../../formula/syntax/source";
import { notify } from "../notices";
import { type Draft, draftKey, loadDraft, removeDraft, storeDraft } from "./draft";

export type DraftStore = StoreApi<Draft>;

const BLANK: FormulaContent = { text: BLANK_FORMULA, unit: "", question: "", applicability: {}, tests: [] };

/** A draft that starts from someone's content is not live. */
export function draftFrom(path: string, name = "", baseVersion = 0, content?: FormulaContent): Draft {
  const base = content ? { ...contentOf(content), text: plainText(content.text) } : BLANK;
  return { ...base, format: 1, path, name, baseVersion, base, shortNames: {}, note: "", live: !content, at: "" };
}

export function newDraftPath(): string {
  return `/new/${Date.now().toString(36)}${Math.random().toString(36).slice(2, 8)}`;
}

/** Of a new formula that the person has just made. */
export function newDraft(name: string, text: string): Draft {
  return { ...draftFrom(newDraftPath(), name), text };
}

export function draftStore(draft: Draft): DraftStore {
  return createStore<Draft>(() => draft);
}

export function isTouched(draft: Draft): boolean {
  return !sameContent(draft, draft.base) || (draft.path.startsWith("/new/") && draft.name !== "");
}

/** Stores each change, and takes in those that another tab makes to the same draft. */
export function useKeptDraft(store: DraftStore, owner: string): { isKept: boolean; discard(): void } {
  const [isKept, setKept] = useState(true);
  const stop = useRef(() => {});
  const { path } = store.getState();
  useEffect(() => {
    let isFromOtherTab = false;
    const unsubscribe = store.subscribe((draft) => {
      if (isFromOtherTab) return;
      if (isTouched(draft)) setKept(storeDraft(owner, draft));
      else removeDraft(owner, path);
    });
    const onStorage = ({ key }: StorageEvent): void => {
      // There is no key when all of the storage was cleared.
      if (key !== null && key !== draftKey(owner, path) && key !== draftKey("", path)) return;
      const theirs = loadDraft(owner, path);
      const own = store.getState();
      isFromOtherTab = true;
      if (theirs) store.setState(theirs, true);
      else if (isTouched(own)) {
        store.setState(
          path.startsWith("/new/") ? draftFrom(path) : draftFrom(path, own.name, own.baseVersion, own.base),
          true,
        );
        notify("This draft was saved or discarded in another tab.");
      }
      isFromOtherTab = false;
    };
    addEventListener("storage", onStorage);
    stop.current = () => {
      unsubscribe();
      removeEventListener("storage", onStorage);
    };
    return stop.current;
  }, [store, owner, path]);
  const discard = (): void => {
    stop.current();
    removeDraft(owner, path);
  };
  return { isKept, discard };
}
