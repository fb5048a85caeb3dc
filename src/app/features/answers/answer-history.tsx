import type { ReactNode } from "react";
import { Link } from "wouter";
import type { AnswerHistory as Changes } from "../../../api/activity";
import type { Answer } from "../../../api/metrics";
import { metricApi } from "../../../api/request";
import { ACTIVITY_PATH } from "../../state/paths";
import { useGet } from "../../state/queries";
import { Loaded } from "../../ui/states";
import { Time } from "../../ui/values";
import { SourcedValue } from "../changes/sourced-value";

export function AnswerHistory({ metric, answer: { company, year } }: { metric: string; answer: Answer }): ReactNode {
  const query = useGet<Changes>(`${metricApi(metric)}/history?${new URLSearchParams({ company, year: String(year) })}`);
  return (
    <section aria-label="History of the answer">
      <small>
        History · <Link href={ACTIVITY_PATH}>undo under Activity</Link>
      </small>
      <Loaded query={query}>
        {(changes) => (
          <ul className="answer-history">
            {changes.map(({ activity, object, before, after, sourceBefore, sourceAfter }) => (
              <li key={`${activity.id} ${object}`} className="breaks">
                <p>
                  {object && `${object}: `}
                  <SourcedValue value={before} source={sourceBefore} /> →{" "}
                  <SourcedValue value={after} source={sourceAfter} />
                </p>
                <small>
                  {activity.actor}, <Time at={activity.at} />. {activity.what}
                </small>
                {activity.reason && <small>Reason: {activity.reason}</small>}
              </li>
            ))}
            {!changes.length && (
              <li className="muted">No change is on record. The answer is older than the history.</li>
            )}
          </ul>
        )}
      </Loaded>
    </section>
  );
}
