// A rating's inputs for one company, each with the points that it wins and loses.
import type { CSSProperties, ReactNode } from "react";
import { Link } from "wouter";
import { titleOf } from "../../../answers/metric";
import { formatNumber, formatValue } from "../../../answers/wording";
import type { PlacedAnswer, PointsRow } from "../../../api/companies";
import { answerPath } from "../../state/paths";
import { Folded } from "../../ui/folded";
import { useParameter } from "../../ui/use-parameter";
import { AnswerText, OverrideMark, Shown } from "../../ui/values";
import { Inputs } from "../answers/answer-panel";

const MOST_INDENTS = 8;

/** Enough for a hundredth of the whole. */
export function pointsText(points: number, top: PointsRow): string {
  const decimals = Math.max(top.decimals ?? 0, Math.abs(top.most ?? 0) >= 1 ? 2 : 4);
  const text = formatNumber(points, decimals);
  return points && !/[1-9]/.test(text) ? formatNumber(points) : text;
}

/** It names the company and year only where they are not the rating's own. */
export function AnswerLink({ answer, top }: { answer: PlacedAnswer; top: PlacedAnswer }): ReactNode {
  const other = [answer.company !== top.company && answer.company, answer.year !== top.year && answer.year].filter(
    Boolean,
  );
  return (
    <>
      <Link href={answerPath(answer.metric, answer)} className="company-link" title={answer.metric}>
        {titleOf(answer.metric)}
      </Link>
      {other.length > 0 && <span className="muted"> {other.join(", ")}</span>}
    </>
  );
}

/** The answer, and the score that it has become. */
function Given({ row }: { row: PointsRow }): ReactNode {
  const { scored, kind, value, standIn, most, isMostSeen, decimals } = row;
  const short = (number: number): string =>
    formatNumber(decimals === undefined && Math.abs(number) >= 0.1 ? Number(number.toFixed(2)) : number, decimals);
  const result =
    typeof value === "number" ? (
      <span title={String(value)}>
        {scored ? short(value) : <b>{short(value)}</b>}
        {most !== undefined && ` of ${short(most)}${isMostSeen ? "†" : ""}`} {row.unit}
      </span>
    ) : (
      (!scored || value !== scored.value) && (
        <Shown value={value} absent={kind === "researched" ? "Not researched" : "No result"} />
      )
    );
  return (
    <div className="given">
      {scored && (
        <span className="clamped">
          <AnswerText answer={scored} unit={scored.unit} decimals={scored.decimals} />
        </span>
      )}
      <span className={scored ? "muted" : undefined}>{result}</span>
      <OverrideMark answer={row} decimals={decimals} />
      {standIn !== undefined && (
        <span className="badge">{standIn === null ? "left out" : `counts as ${formatValue(standIn)}`}</span>
      )}
    </div>
  );
}

/** Halved, since the sum of two huge numbers may be beyond the largest one. */
const halfLength = (points = 0): number => Math.max(0, points) / 2;

function PointsBar({ row: { won, lost }, scale }: { row: PointsRow; scale: number }): ReactNode {
  const width = (points = 0): string => `${Math.min(100, 100 * (halfLength(points) / scale))}%`;
  return (
    <span className="points-bar">
      <span style={{ width: width(won) }} />
      <span style={{ width: width(lost) }} />
    </span>
  );
}

/** `beside` is another company's rows of the same rating. */
export function PointsTable({ rows, beside }: { rows: PointsRow[]; beside?: PointsRow[] }): ReactNode {
  const [top] = rows;
  const [closedText, setClosed] = useParameter("closed");
  const closed = closedText.split(" ").filter(Boolean);
  const others = new Map(beside?.map((row) => [row.id, row]));
  const scale = Math.max(...rows.slice(1).map(({ won, lost }) => halfLength(won) + halfLength(lost))) || 1;
  const points = (amount?: number): ReactNode =>
    amount === undefined ? (
      <span className="muted">–</span>
    ) : amount ? (
      pointsText(amount, top)
    ) : (
      <span className="muted">0</span>
    );
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls
    <section className="points" aria-label="Points by input" tabIndex={0}>
      <table className="compact">
        <thead>
          <tr>
            <th scope="col">Input</th>
            <th scope="col">{beside ? top.company : "Answer"}</th>
            <th scope="col" className="number wide-only">
              Weight
            </th>
            <th scope="col" className="number">
              Won
            </th>
            <th scope="col" className="number">
              Lost
            </th>
            {beside ? (
              <>
                <th scope="col" className="beside">
                  {beside[0].company}
                </th>
                <th scope="col" className="number">
                  Won
                </th>
              </>
            ) : (
              <th scope="col" className="wide-only">
                <span className="unseen">Won and lost</span>
              </th>
            )}
          </tr>
        </thead>
        <tbody>
          {rows.map((row, at) => {
            if (closed.some((id) => row.id.startsWith(`${id}.`))) return null;
            const hasRows = rows[at + 1]?.depth > row.depth;
            const isClosed = closed.includes(row.id);
            const other = others.get(row.id);
            return (
              <tr key={row.id} className={hasRows ? "has-rows" : undefined}>
                <th
                  scope="row"
                  style={{ "--depth": Math.min(MOST_INDENTS, Math.max(0, row.depth - 1)) } as CSSProperties}
                >
                  {hasRows && at > 0 && (
                    <button
                      type="button"
                      className="fold"
                      aria-expanded={!isClosed}
                      aria-label={`Inputs of ${titleOf(row.metric)}`}
                      onClick={() =>
                        setClosed((isClosed ? closed.filter((id) => id !== row.id) : [...closed, row.id]).join(" "))
                      }
                    />
                  )}
                  <AnswerLink answer={row.scored ?? row} top={top} />
                  {row.kind === "formula" && (
                    <div className="lineage">
                      <Folded summary="What its formula reads">
                        <Inputs metric={row.metric} answer={row} />
                      </Folded>
                    </div>
                  )}
                </th>
                <td>
                  <Given row={row} />
                </td>
                <td className="number wide-only">
                  {row.share !== undefined && `${formatNumber(row.share * 100, 1)}%`}
                </td>
                <td className="number">{points(row.won)}</td>
                <td className="number">{points(row.lost)}</td>
                {beside ? (
                  <>
                    <td className="beside">{other && <Given row={other} />}</td>
                    <td className="number">{points(other?.won)}</td>
                  </>
                ) : (
                  <td className="wide-only">{at > 0 && <PointsBar row={row} scale={scale} />}</td>
                )}
              </tr>
            );
          })}
        </tbody>
      </table>
    </section>
  );
}
