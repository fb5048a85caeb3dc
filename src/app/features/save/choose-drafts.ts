// Which of the other drafts are saved with the open one.
import { NameIndex } from "../../../answers/names";
import type { CatalogReply } from "../../../api/metrics";
import type { Draft } from "../../state/drafts/draft";
import { usesOf } from "../../state/workbench/drafted-catalog";
import type { Plan } from "../../state/workbench/plan";
import type { Ticks } from "../../state/workbench/workbench";

export interface OfferedDraft {
  draft: Draft;
  /** The editor's results are calculated through it. */
  isBeneath: boolean;
  isTaken: boolean;
  /** The formulas to be saved that read it, if its metric is not stored yet. It can't be left out while there are any. */
  neededBy: string[];
}

/**
 * Unless the person says otherwise, a draft is taken if the open formula reads it, however indirectly, or if it
 * belongs to the proposal that is being revised. So leaving one out also leaves out what only that one reads.
 */
export function chooseDrafts(plan: Plan, reply: CatalogReply, ticks: Ticks): OfferedDraft[] {
  const stored = new NameIndex(reply.metrics);
  const offers = new Map<string, OfferedDraft>();
  // From the top down, as in the tree, and then the rest.
  for (const name of [...[...plan.beneath.keys()].reverse(), ...plan.drafts.keys()]) {
    const draft = plan.drafts.get(name);
    if (draft) offers.set(name, { draft, isBeneath: plan.beneath.has(name), isTaken: false, neededBy: [] });
  }

  const seen = new Set([plan.own.name]);
  const visit = (name: string, reader?: string): void => {
    const offer = offers.get(name);
    if (offer && reader !== undefined && !stored.get(name)) offer.neededBy.push(reader);
    if (seen.has(name)) return;
    seen.add(name);
    if (offer) offer.isTaken = !stored.get(name) || (isWanted(offer.draft, ticks) ?? offer.isBeneath);
    const uses = offer?.isTaken ? usesOf(offer.draft, plan.catalog) : (reply.uses[name] ?? []);
    for (const input of uses) visit(input, name);
  };
  for (const input of plan.own.uses) visit(input, plan.own.name);
  for (const [name, { draft }] of offers) if (isWanted(draft, ticks)) visit(name);
  return [...offers.values()];
}

/** Undefined where that depends on who reads it. */
function isWanted({ path }: Draft, ticks: Ticks): boolean | undefined {
  return ticks.get(path) ?? (path.startsWith("/reviews/") ? true : undefined);
}
