import { type ReactNode, useState } from "react";
import { Link, useLocation } from "wouter";
import { titleOf } from "../../answers/metric";
import { League } from "../features/league/league";
import { useLeagueView } from "../features/league/league-view";
import { useRatings } from "../features/league/use-ratings";
import { describeMetric } from "../features/picker/describe-metric";
import { StoredPicker } from "../features/picker/stored-picker";
import { leaguePath, useTitle } from "../state/paths";
import { FirstFew } from "../ui/first-few";
import { MetricName } from "../ui/values";

function Start(): ReactNode {
  const [, navigate] = useLocation();
  const [isPicking, setPicking] = useState(false);
  const ratings = useRatings();
  return (
    <div className="page narrow">
      <h1>League table</h1>
      <div className="card empty">
        Rank the companies by any metric, with others beside it. Then summarise them, draw a chart, or take the table to
        a spreadsheet.
        <button type="button" className="primary" onClick={() => setPicking(true)}>
          Choose a metric
        </button>
      </div>
      {ratings.length > 0 && (
        <section className="card stack" aria-label="Ratings">
          <h2>Or open a rating</h2>
          <FirstFew>
            {ratings.map((metric) => (
              <p key={metric.name} className="breaks">
                <Link href={leaguePath(metric.name)}>
                  <MetricName name={metric.name} />
                </Link>{" "}
                <small>{describeMetric(metric)}</small>
              </p>
            ))}
          </FirstFew>
        </section>
      )}
      {isPicking && <StoredPicker onChoose={(name) => navigate(leaguePath(name))} onClose={() => setPicking(false)} />}
    </div>
  );
}

export default function LeaguePage(): ReactNode {
  const view = useLeagueView();
  const [first] = view.metrics;
  useTitle(first ? `League table: ${titleOf(first)}` : "League table");
  return first ? <League view={view} /> : <Start />;
}
