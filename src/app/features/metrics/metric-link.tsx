import type { ReactNode } from "react";
import { Link } from "wouter";
import type { Place } from "../../../preview/messages";
import { answerPath, metricPath } from "../../state/paths";
import { MetricName } from "../../ui/values";

/** With `place`, it leads to that answer. */
export function MetricLink({ name, place }: { name: string; place?: Place }): ReactNode {
  return (
    <Link href={place ? answerPath(name, place) : metricPath(name)}>
      <MetricName name={name} />
    </Link>
  );
}
