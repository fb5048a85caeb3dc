// What a tab knows of itself on a static host. On a server all of it stays unset.
import { create } from "zustand";
import type { Tab } from "../../local/page/start";

interface TabState {
  tab?: Tab;
  worksOffline?: boolean;
  isOutdated?: boolean;
  /** The browser has promised not to remove the data by itself. */
  isPersistent?: boolean;
  /** A database that was chosen or dropped, and waits for the user to agree. */
  fileToOpen?: File;
}

export const useTab = create<TabState>(() => ({}));
