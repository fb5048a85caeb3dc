import { formatNumber } from "../../answers/wording";
import { SandboxRefusal } from "../../sandbox/limits";

export const MAX_INPUT_VALUES = 60_000_000;

export function refuseOverLimit(values: number): void {
  if (values <= MAX_INPUT_VALUES) return;
  throw new SandboxRefusal(
    `The formula hit the memory limit: its references read over ${formatNumber(MAX_INPUT_VALUES)} values in all.`,
  );
}
