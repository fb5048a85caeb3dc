import type { ReactNode } from "react";
import { formatNumber } from "../../answers/wording";

/** `move` is in places up. */
export function Move({
  row: { move, rank, rankBefore },
}: {
  row: { move?: number; rank?: number; rankBefore?: number };
}): ReactNode {
  if (move === undefined) return <span className="muted">{rank ? "new" : rankBefore ? "out" : ""}</span>;
  if (!move)
    return (
      <span className="muted" title="The same rank">
        =
      </span>
    );
  return (
    <span className={move > 0 ? "passed" : "failed"} title={`From rank ${rankBefore}`}>
      <span role="img" aria-label={move > 0 ? "up" : "down"}>
        {move > 0 ? "▲" : "▼"}
      </span>{" "}
      {formatNumber(Math.abs(move))}
    </span>
  );
}
