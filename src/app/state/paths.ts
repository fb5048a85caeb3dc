// Every view has an address.
import { useEffect } from "react";
import { useLocation } from "wouter";

export const metricPath = (name: string): string => `/metrics/${encodeURIComponent(name)}`;
export const editPath = (name: string): string => `${metricPath(name)}/edit`;
export const treePath = (name: string): string => `${editPath(name)}?view=tree`;
export const reviewPath = (id: number): string => `/reviews/${id}`;
/** `member` names one of its formulas beyond the first, or a saved one that is to be seen with them. */
export const revisePath = (id: number, member?: string): string =>
  `${reviewPath(id)}/edit${member ? `/${encodeURIComponent(member)}` : ""}`;
export const ACTIVITY_PATH = "/data?tab=activity";

/** Read from the raw address: the router decodes it in part, which would confuse a % in a name. */
export function useMetricName(place = 2): string {
  useLocation();
  const written = location.pathname.split("/")[place] ?? "";
  try {
    return decodeURIComponent(written);
  } catch {
    return written;
  }
}

export function useTitle(title: string): void {
  useEffect(() => {
    document.title = `${title} · Formula Lab`;
  }, [title]);
}
