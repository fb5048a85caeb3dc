// One company in one rating: its place, its points, and what would gain the most.
import type { ReactNode } from "react";
import { Link } from "wouter";
import { yearsBetween } from "../../../answers/values";
import { counted, formatNumber } from "../../../answers/wording";
import type { Points, PointsRow } from "../../../api/companies";
import { companyApi } from "../../../api/request";
import type { TablePage } from "../../../api/tables";
import { CompanyLink } from "../../state/company-link";
import { leaguePath } from "../../state/paths";
import { useGet } from "../../state/queries";
import { CreditNote } from "../../ui/credit-note";
import { OptionList } from "../../ui/form";
import { Loaded, Problem } from "../../ui/states";
import { searchText, setParameters, useParameter, useYearParameter } from "../../ui/use-parameter";
import { OverrideMark, Shown, Source } from "../../ui/values";
import { YearSelect } from "../../ui/year-select";
import { tableApi } from "../league/league-view";
import { useRatings } from "../league/use-ratings";
import { Gains } from "./gains";
import { PointsTable, pointsText } from "./points-table";
import type { Company } from "./use-company";

function Standing({ top, isNamed }: { top: PointsRow; isNamed: boolean }): ReactNode {
  const { metric, company, year, value, most, override } = top;
  const { about } = useGet<TablePage>(tableApi({ metric, year, details: "true", limit: 1, find: company })).data ?? {};
  const rank = about?.found?.rank;
  return (
    <section className="standing" aria-label={`Result of ${company}`}>
      {isNamed && (
        <div className="breaks">
          <CompanyLink name={company} at={{ tab: "points", metric, year }} />
        </div>
      )}
      <b>
        {typeof value === "number" && top.decimals === undefined ? (
          pointsText(value, top)
        ) : (
          <Shown value={value} decimals={top.decimals} absent="No result" />
        )}
      </b>{" "}
      {most !== undefined && !override && (
        <span className="muted">
          of {formatNumber(Number(most.toFixed(2)))} {top.unit}
        </span>
      )}{" "}
      <OverrideMark answer={top} decimals={top.decimals} />
      <div>
        <Link href={leaguePath(metric, { year, row: company })}>
          {rank && about
            ? `Rank ${formatNumber(rank)} of ${counted(about.ranked, "company", "companies")}`
            : "The league table"}
        </Link>
      </div>
      {override && (
        <p className="muted prose">
          {override.reason} <Source text={top.source} />
        </p>
      )}
    </section>
  );
}

function usePoints(company: string | undefined, metric: string, year: number): ReturnType<typeof useGet<Points>> {
  return useGet<Points>(`${companyApi(company ?? "")}/points${searchText({ metric, year })}`, {
    enabled: company !== undefined,
  });
}

function Breakdown({
  company,
  other,
  metric,
  year,
}: {
  company: string;
  other?: string;
  metric: string;
  year: number;
}): ReactNode {
  const beside = usePoints(other, metric, year);
  return (
    <Loaded query={usePoints(company, metric, year)}>
      {({ rows, gains, credits }) => (
        <>
          <Problem error={beside.error} />
          <div className="standings">
            <Standing top={rows[0]} isNamed={other !== undefined} />
            {beside.data && <Standing top={beside.data.rows[0]} isNamed />}
          </div>
          <div className={other ? "breakdown compared" : "breakdown"}>
            <div className="stack">
              {rows[0].override && <p className="muted">The points are the formula's, which the override replaces.</p>}
              <PointsTable rows={rows} beside={beside.data?.rows} />
              {[...rows, ...gains].some(({ isMostSeen }) => isMostSeen) && (
                <small>
                  † No score says how high this input can be, so this is the highest that any company has in that year.
                </small>
              )}
            </div>
            <Gains gains={gains} top={rows[0]} />
          </div>
          <CreditNote credits={credits} />
        </>
      )}
    </Loaded>
  );
}

export function CompanyPoints({ company, other }: { company: Company; other?: Company }): ReactNode {
  const metrics = useRatings();
  const ratings = metrics.map(({ name }) => name);
  const [asked] = useParameter("metric");
  const [askedYear, setYear] = useYearParameter();
  const metric = asked || (ratings.find((name) => company.metrics.has(name)) ?? ratings[0]);
  if (!metric)
    return (
      <p className="empty late">
        There is no rating yet. Once there is, this shows where the company wins and loses its points.
      </p>
    );
  const { firstYear, lastYear } = metrics.find(({ name }) => name === metric) ?? {};
  const own = company.answers.filter((answer) => answer.metric === metric).map((answer) => answer.year);
  const year = askedYear ?? own.at(-1) ?? lastYear;
  return (
    <div className="stack padded">
      <div className="line">
        <select
          aria-label="Rating"
          value={metric}
          onChange={({ target }) => setParameters({ metric: target.value, closed: "" })}
        >
          <OptionList options={[...new Set([...ratings, metric])]} />
        </select>
        <YearSelect
          years={firstYear && lastYear ? yearsBetween(firstYear, lastYear) : own}
          value={year}
          onChange={setYear}
        />
      </div>
      {year && <Breakdown company={company.name} other={other?.name} metric={metric} year={year} />}
    </div>
  );
}
