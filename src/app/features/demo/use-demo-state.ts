import type { DemoStatus } from "../../../api/demo";
import { useGet } from "../../state/queries";

/** Absent until it is known. */
export function useDemoState(): DemoStatus["state"] | undefined {
  return useGet<DemoStatus>("/api/demo").data?.state;
}
