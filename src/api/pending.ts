import type { Proposal } from "./proposals";

/** Apart from the schemas, so that the app can use it without loading those. */
export function isPending({ status }: Proposal): boolean {
  return status === "open" || status === "changes requested";
}
