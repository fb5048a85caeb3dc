// Drafts live in the browser's local storage, one entry each, and are written on every change.

import type { FormKind } from "../../../answers/metric";
import type { FormulaContent } from "../../../api/formulas";
import type { ShortNames } from "../../../formula/syntax/name-lookup";
import { appFolder } from "../../ui/address";

export interface Draft extends FormulaContent {
  format: 1;
  /** The address of its editor, which also names it. */
  path: string;
  name: string;
  /** The version that it started from; 0 for a new formula. */
  baseVersion: number;
  /** That version's content, to tell the person's changes from other people's. */
  base: FormulaContent;
  shortNames: ShortNames;
  note: string;
  /** The person wrote this text, or pressed "Run" on it. */
  live: boolean;
  /** The form that it was started as, which counts while its text is blank. */
  form?: FormKind;
  at: string;
}

/** Local storage belongs to the whole host. On a static one, each of the app's folders has its own data and drafts. */
const PREFIX = IS_STATIC ? `formula-lab.draft ${appFolder()} :` : "formula-lab.draft:";

/** `owner` is an account's name, and empty without accounts. */
export function draftKey(owner: string, path: string): string {
  return `${PREFIX}${encodeURIComponent(owner)}:${path}`;
}

function stored(key: string): Draft | undefined {
  try {
    const draft = JSON.parse(localStorage.getItem(key) ?? "null");
    return draft?.format === 1 ? draft : undefined;
  } catch {
    return undefined;
  }
}

/** A draft from before there were accounts may be anyone's, so it waits for "Run". */
export function loadDraft(owner: string, path: string): Draft | undefined {
  const unowned = stored(draftKey("", path));
  return stored(draftKey(owner, path)) ?? (unowned && { ...unowned, live: false });
}

export function hasDraftAt(path: string): boolean {
  return draftPaths().includes(path);
}

/** False if the browser has no room for it. */
export function storeDraft(owner: string, draft: Draft): boolean {
  try {
    localStorage.setItem(draftKey(owner, draft.path), JSON.stringify({ ...draft, at: new Date().toISOString() }));
    return true;
  } catch {
    return false;
  }
}

export function removeDraft(owner: string, path: string): void {
  for (const key of [draftKey(owner, path), draftKey("", path)]) if (stored(key)) localStorage.removeItem(key);
}

/** Undefined for a key that is no draft's. */
export function pathInKey(key: string): string | undefined {
  return key.startsWith(PREFIX) ? key.slice(key.indexOf(":", PREFIX.length) + 1) : undefined;
}

/** Of all owners. */
function draftPaths(): string[] {
  try {
    return [...new Set(Object.keys(localStorage).flatMap((key) => pathInKey(key) ?? []))];
  } catch {
    return [];
  }
}

/** Newest first. */
export function listDrafts(owner: string): Draft[] {
  return withReloaded([], owner, new Set(draftPaths()));
}

/** `drafts`, with those at `paths` as they are stored now. The others are not read again. Newest first. */
export function withReloaded(drafts: Draft[], owner: string, paths: ReadonlySet<string>): Draft[] {
  const unchanged = drafts.filter(({ path }) => !paths.has(path));
  const reloaded = [...paths].flatMap((path) => loadDraft(owner, path) ?? []);
  return [...reloaded, ...unchanged].sort((a, b) => b.at.localeCompare(a.at));
}
