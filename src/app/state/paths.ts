// Every view has an address.

import { useEffect } from "react";
import { useLocation } from "wouter";
import type { Place } from "../../preview/messages";
import { currentPath } from "../ui/address";
import { type Query, rowText, searchText } from "../ui/use-parameter";

export const metricPath = (name: string): string => `/metrics/${encodeURIComponent(name)}`;
export const editPath = (name: string): string => `${metricPath(name)}/edit`;
export const treePath = (name: string): string => `${editPath(name)}?view=tree`;
export const reviewPath = (id: number): string => `/reviews/${id}`;
/** `member` names one of its formulas beyond the first, or a saved one that is to be seen with them. */
export const revisePath = (id: number, member?: string): string =>
  `${reviewPath(id)}/edit${member ? `/${encodeURIComponent(member)}` : ""}`;
/** That company's answers, with that year's chosen. */
export const answerPath = (metric: string, place: Place): string =>
  metricPath(metric) + searchText({ company: place.company, row: rowText(place) });
export const leaguePath = (metric: string, more: Query = {}): string => `/table${searchText({ metric, ...more })}`;
export const companyPath = (name: string, more: Query = {}): string =>
  `/companies/${encodeURIComponent(name)}${searchText(more)}`;
export const pointsPath = (rating: string, { company, year }: Place): string =>
  companyPath(company, { tab: "points", metric: rating, year });
export const STORAGE_PATH = "/storage";
export const ACTIVITY_PATH = "/data?tab=activity";

/** Read from the raw address: the router decodes it in part, which would confuse a % in a name. */
export function useNameInPath(place = 2): string {
  useLocation();
  const written = currentPath().split("/")[place] ?? "";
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
