// The step after the picker: one rubric for all the categories that were chosen. Each gets a score, as a draft.
import { useMutation } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { type MetricSummary, titleOf } from "../../../answers/metric";
import { metricNameProblem, tidyMetricName } from "../../../answers/names";
import { UNKNOWN } from "../../../answers/values";
import { counted, quoted, someOf } from "../../../answers/wording";
import { ELSE } from "../../../formula/forms/rubric";
import { useDraftOwner } from "../../state/drafts/draft-owner";
import { useBench, usePlan } from "../../state/workbench/workbench";
import { Sheet } from "../../ui/dialog";
import { Field, Form } from "../../ui/form";
import { Working } from "../../ui/states";
import { type PointsRow, PointsTable } from "./points-table";
import { scoreName, startingScore, takesRubric, usualScorer } from "./starting-scores";

export interface Scored {
  name: string;
  /** Absent for a metric that exists already. */
  code?: string;
}

interface Props {
  metrics: MetricSummary[];
  /** A rating takes numbers as they are, and can get the chosen ones as a rating of their own. */
  isForRating: boolean;
  onDone: (inputs: Scored[], group?: string) => void;
  onClose: () => void;
}

function optionRows(metrics: MetricSummary[], points: ReadonlyMap<string, number>): PointsRow[] {
  const rows = new Map<string, PointsRow & { count: number }>();
  for (const option of metrics.flatMap(({ options = [] }) => options)) {
    const key = option.toLowerCase();
    rows.set(key, { option, ...rows.get(key), count: (rows.get(key)?.count ?? 0) + 1, points: points.get(key) });
  }
  return [...rows.values()].sort((a, b) => b.count - a.count);
}

export function ScoreSeveral({ metrics, isForRating, onDone, onClose }: Props): ReactNode {
  const bench = useBench();
  const known = usePlan(({ catalog }) => catalog.metrics);
  const owner = useDraftOwner();
  const [scorer, setScorer] = useState(() => usualScorer(bench.draft.getState(), owner));
  const [points, setPoints] = useState<ReadonlyMap<string, number>>(new Map());
  const toScore = isForRating ? metrics.filter(takesRubric) : metrics;
  const existing = toScore.filter(({ name }) => known.get(scoreName(name, scorer)));
  const categories = toScore.filter((metric) => takesRubric(metric) && !existing.includes(metric));
  const onPoints = (option: string, earned?: number): void => {
    const next = new Map(points);
    if (earned === undefined) next.delete(option.toLowerCase());
    else next.set(option.toLowerCase(), earned);
    setPoints(next);
  };
  const submit = async ({ group: written = "" }: Record<string, string>): Promise<void> => {
    const group = written.trim() && tidyMetricName(written.includes("+") ? written : `${scorer}+${written}`);
    const problem =
      group &&
      (metricNameProblem(group) ?? (known.get(group) && `A metric or draft named ${quoted(group)} exists already.`));
    if (problem) throw new Error(problem);
    const inputs = metrics.map(async (metric): Promise<Scored> => {
      if (!toScore.includes(metric)) return { name: metric.name };
      const name = scoreName(metric.name, scorer);
      return existing.includes(metric) ? { name } : { name, code: await startingScore(bench, metric, points) };
    });
    onDone(await Promise.all(inputs), group || undefined);
  };
  const making = useMutation({ mutationFn: submit });
  return (
    <Sheet
      title={toScore.length ? `Score ${counted(toScore.length, "metric")}` : `Add ${counted(metrics.length, "input")}`}
      onClose={onClose}
      wide
    >
      <Form
        action={isForRating ? "Add them" : "Make the scores"}
        onSubmit={making.mutate}
        change={making}
        progress={<Working task="Looking at the answers" />}
      >
        <p className="muted breaks">
          {someOf(
            metrics.map(({ name }) => titleOf(name)),
            8,
          )}
        </p>
        {categories.length > 0 && (
          <>
            <p>
              Each gets a score of its own, as a draft, with these points from 0 to 10. A multi-category's points are
              added up. In each score you can change them later, or let Unknown stay Unknown.
            </p>
            <PointsTable
              counted="Metrics"
              rows={optionRows(categories, points)}
              unknown={{ option: UNKNOWN, points: points.get("unknown") }}
              otherwise={{ option: ELSE, points: points.get(ELSE) }}
              onPoints={onPoints}
            />
          </>
        )}
        {existing.length > 0 && (
          <p className="notice">
            {scorer} has a score already for {someOf(existing.map(({ name }) => quoted(titleOf(name))))}. That is taken
            as it is.
          </p>
        )}
        <div className="fields">
          {toScore.length > 0 && (
            <Field
              label="Scorer"
              hint="A score is named Designer+Title+Scorer."
              required
              pattern="[^+]*[^+\s][^+]*"
              maxLength={100}
              value={scorer}
              onChange={({ target }) => setScorer(target.value)}
            />
          )}
          {isForRating && (
            <Field
              label="Group them in a new rating"
              name="group"
              placeholder="Its title"
              hint="Optional. That rating then becomes one input of this one."
              maxLength={300}
            />
          )}
        </div>
      </Form>
    </Sheet>
  );
}
