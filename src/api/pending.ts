import type { Pending, Proposal } from "./proposals";
import { type Account, mayActAs } from "./roles";

/** Apart from the schemas, so that the app can use it without loading those. */
export function isPending({ status }: Pick<Proposal, "status">): boolean {
  return status === "open" || status === "changes requested";
}

/** Someone else's that they may approve, or their own with a request for changes. */
export function waitsFor(account: Account, { author, status }: Pending): boolean {
  return author === account.name ? status === "changes requested" : status === "open" && mayActAs(account, "reviewer");
}
