// The address of the view. A server answers every path with the app. A static host knows only the app's folder, so
// there the view's path and query stand after a "#". Other files get both from here.
import { navigate as changeAddress, useLocationProperty } from "wouter/use-browser-location";

/** The app's folder on its host, such as "/lab/". */
export function appFolder(): string {
  return IS_STATIC ? location.pathname.slice(0, location.pathname.lastIndexOf("/") + 1) : "/";
}

/** The path with the query. */
export function currentAddress(): string {
  return IS_STATIC ? location.hash.slice(1) : location.pathname + location.search;
}

/** Still percent-encoded. */
export function currentPath(): string {
  return currentAddress().split("?", 1)[0] || "/";
}

/** With its "?", or empty. */
export function currentQuery(): string {
  const address = currentAddress();
  return address.includes("?") ? address.slice(address.indexOf("?")) : "";
}

/** For a link that is not the router's. */
export function hrefOf(path: string): string {
  return IS_STATIC ? `#${path}` : path;
}

export function navigate(path: string, options?: { replace?: boolean }): void {
  changeAddress(hrefOf(path), options);
}

export function useQueryText(): string {
  return useLocationProperty(currentQuery);
}

/** For the router. */
export function usePath(): [string, typeof navigate] {
  return [useLocationProperty(currentPath), navigate];
}
