import type { ReactNode } from "react";
import { Link } from "wouter";
import { metricPath } from "../../state/paths";
import { MetricName } from "../../ui/values";

export function MetricLink({ name }: { name: string }): ReactNode {
  return (
    <Link href={metricPath(name)}>
      <MetricName name={name} />
    </Link>
  );
}
