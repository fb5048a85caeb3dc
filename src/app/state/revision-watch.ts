import { useEffect, useRef } from "react";
import { refreshAll, useGet } from "./queries";

const REVISION_MILLISECONDS = 30_000;

/** Notices changes that were made elsewhere: in another tab, by another person, or from the command line. */
export function useRevisionWatch(): void {
  const { data } = useGet<{ revision: string }>("/api/revision", {
    refetchInterval: REVISION_MILLISECONDS,
    refetchOnWindowFocus: true,
  });
  const seen = useRef(data?.revision);
  useEffect(() => {
    if (seen.current !== undefined && data?.revision !== seen.current) void refreshAll();
    seen.current = data?.revision;
  }, [data?.revision]);
}
