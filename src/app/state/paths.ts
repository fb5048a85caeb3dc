// Every view has an address.
import { useEffect } from "react";
import { useLocation, useSearchParams } from "wouter";

export const metricPath = (name: string): string => `/metrics/${encodeURIComponent(name)}`;
export const editPath = (name: string): string => `${metricPath(name)}/edit`;
export const reviewPath = (id: number): string => `/reviews/${id}`;

/** Read from the raw address: the router decodes it in part, which would confuse a % in a name. */
export function useMetricName(): string {
  useLocation();
  const written = location.pathname.split("/")[2] ?? "";
  try {
    return decodeURIComponent(written);
  } catch {
    return written;
  }
}

/** A value kept in the address, such as the open tab. */
export function useParameter(key: string, usual = ""): [string, (value: string) => void] {
  const [parameters, setParameters] = useSearchParams();
  const set = (value: string): void => {
    const next = new URLSearchParams(location.search);
    if (value === usual) next.delete(key);
    else next.set(key, value);
    setParameters(next, { replace: true });
  };
  return [parameters.get(key) ?? usual, set];
}

export function useTitle(title: string): void {
  useEffect(() => {
    document.title = `${title} · Formula Lab`;
  }, [title]);
}
