import type { ReactNode } from "react";
import { useMetrics, usePlan } from "../../state/workbench/workbench";
import { MetricPicker, type PickerProps } from "./metric-picker";

/** In the editor: it offers the other drafts too. */
export function Picker(props: PickerProps): ReactNode {
  return <MetricPicker {...props} metrics={useMetrics()} drafts={usePlan((plan) => plan.drafts)} />;
}
