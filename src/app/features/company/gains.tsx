import type { ReactNode } from "react";
import { titleOf } from "../../../answers/metric";
import { formatValue, listed, someOf } from "../../../answers/wording";
import type { Gain, PointsRow } from "../../../api/companies";
import { FirstFew } from "../../ui/first-few";
import { AnswerLink, pointsText } from "./points-table";

const BOUND_WORDS: Record<string, string> = { ">=": "at least", ">": "more than", "<=": "at most", "<": "less than" };

function changeText({ value, to, bound, isMostSeen, unit, decimals }: Gain): [from: string, to: string] {
  const from = value === undefined ? "Not researched" : formatValue(value, decimals);
  if (Array.isArray(value) && Array.isArray(to)) {
    const lacking = (all: typeof to, some: typeof to): string[] =>
      all.filter((option) => !some.includes(option)).map(String);
    const steps = [
      ["add", lacking(to, value)],
      ["drop", lacking(value, to)],
    ] as const;
    return ["", steps.flatMap(([verb, options]) => (options.length ? `${verb} ${listed(options)}` : [])).join("; ")];
  }
  const target = [
    bound && BOUND_WORDS[bound],
    formatValue(to, bound ? undefined : decimals) + (isMostSeen ? "†" : ""),
    typeof to === "number" && unit,
  ];
  return [`${from} → `, target.filter(Boolean).join(" ")];
}

export function Gains({ gains, top }: { gains: Gain[]; top: PointsRow }): ReactNode {
  let none = "No one answer would raise it.";
  if (top.override) none = "While the override stands, no answer changes it.";
  else if (typeof top.value !== "number") none = "It has no points yet. The inputs without a number say why.";
  return (
    <section className="stack gains" aria-label="Largest gains">
      <div>
        <h2>What would gain the most</h2>
        <small>{gains.length ? "Each with all other answers as they are." : none}</small>
      </div>
      <FirstFew>
        {gains.map((gain) => {
          const [from, to] = changeText(gain);
          return (
            <div key={`${gain.year} ${gain.metric}`} className="gain">
              <b className="number passed">+{pointsText(gain.gain, top)}</b>
              <div className="breaks">
                <AnswerLink answer={gain} top={top} />
                <div className="muted">
                  {from}
                  <b>{to}</b>
                </div>
                {gain.alsoReadBy.length > 0 && (
                  <small>{someOf(gain.alsoReadBy.map(titleOf))} may change with it, which is not counted.</small>
                )}
              </div>
            </div>
          );
        })}
      </FirstFew>
    </section>
  );
}
