import type { Effect } from "../../api/common";
import { applyChange, type Change, type ChangeOptions, type Context } from "./change";
import { recalculate } from "./recalculate";

/** Makes an edit and recalculates what depends on it. What the edit returns joins the effect. */
export function edit<Report>(
  context: Context,
  options: ChangeOptions,
  work: (change: Change) => Report,
): Promise<Effect & Report> {
  return applyChange(context, options, async (change) => {
    const report = work(change);
    return Object.assign(change.effect(await recalculate(change)), report);
  });
}
