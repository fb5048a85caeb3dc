import { useEffect, useRef } from "react";
import type { Pending } from "../../api/proposals";
import { queryClient, refreshAll, useGet, useSession } from "./queries";

const REVISION = "/api/revision";
const REVISION_MILLISECONDS = 30_000;

const PENDING_MILLISECONDS = 5000;

/** The proposals that are not closed yet. */
export function usePending(): Pending[] {
  const { hasAccounts } = useSession();
  const options = { enabled: hasAccounts, refetchOnMount: false, refetchOnWindowFocus: true };
  return useGet<Pending[]>("/api/proposals/pending", options).data ?? [];
}

function useRefreshOnChange(path: string, refetchInterval: number, enabled = true): void {
  const { data } = useGet<unknown>(path, { enabled, refetchInterval, refetchOnWindowFocus: true });
  const seen = useRef(data);
  useEffect(() => {
    // A reply that is as before keeps its identity.
    if (seen.current !== undefined && data !== seen.current) void refreshAll();
    seen.current = data;
  }, [data]);
}

/** Looks now, rather than at the next interval. */
export function checkRevision(): void {
  void queryClient.invalidateQueries({ queryKey: [REVISION] });
}

/** Notices changes that were made elsewhere: in another tab, by another person, or from the command line. */
export function useRevisionWatch(): void {
  useRefreshOnChange(REVISION, REVISION_MILLISECONDS);
  useRefreshOnChange("/api/proposals/pending", PENDING_MILLISECONDS, useSession().hasAccounts);
}
