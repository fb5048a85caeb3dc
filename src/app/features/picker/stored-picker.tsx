import type { ReactNode } from "react";
import type { CatalogReply } from "../../../api/metrics";
import { useGet } from "../../state/queries";
import { Problem } from "../../ui/states";
import { MetricPicker, type PickerProps } from "./metric-picker";

/** Outside the editor: it offers the metrics that have stored answers. */
export function StoredPicker({ accepts, ...props }: PickerProps): ReactNode {
  const { data, error } = useGet<CatalogReply>("/api/catalog");
  if (!data) return <Problem error={error} />;
  return (
    <MetricPicker
      {...props}
      metrics={data.metrics}
      accepts={(metric) => metric.answers > 0 && (accepts?.(metric) ?? true)}
    />
  );
}
