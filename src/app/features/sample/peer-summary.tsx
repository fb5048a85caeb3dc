// A list of companies in the sample: how many they are, how they spread, and where this one stands.
import type { ReactNode } from "react";
import { counted, formatNumber } from "../../../answers/wording";
import type { PeerList } from "../../../preview/messages";
import "./peer-summary.css";

const ORDINALS = new Intl.PluralRules("en", { type: "ordinal" });
const ENDINGS: Record<string, string | undefined> = { one: "st", two: "nd", few: "rd" };

function placeInWords({ rank, of, isTied }: NonNullable<PeerList["place"]>): string {
  const place = rank === 1 ? "highest" : `${formatNumber(rank)}${ENDINGS[ORDINALS.select(rank)] ?? "th"} highest`;
  return `this one is ${isTied ? "joint " : ""}${place} of ${formatNumber(of)}`;
}

/** The bar is the middle half of the companies, the line their median, and the dot this company. */
function Spread({ quartiles, own }: { quartiles: number[]; own?: number }): ReactNode {
  const [lowest, low, median, high, highest] = quartiles;
  // A few giants would squeeze all the others into the first pixels.
  const isSkewed = median > lowest && highest - median > 20 * (median - lowest);
  const scaled = (value: number): number =>
    isSkewed ? Math.log1p((value - lowest) / (median - lowest)) : value - lowest;
  const at = (value: number): number => (highest > lowest ? (scaled(value) / scaled(highest)) * 100 : 50);
  return (
    <>
      <svg className="peer-spread" height="14" width="100%" aria-hidden="true">
        <line className="range" x1="0" x2="100%" y1="7" y2="7" />
        <rect x={`${at(low)}%`} width={`${at(high) - at(low)}%`} y="2" height="10" rx="2" />
        <line className="median" x1={`${at(median)}%`} x2={`${at(median)}%`} y1="0" y2="14" />
        {own !== undefined && <circle cx={`${at(own)}%`} cy="7" r="4.5" />}
      </svg>
      <p className="peer-scale">
        From {formatNumber(lowest)} to {formatNumber(highest)}, with the median at {formatNumber(median)}
        {isSkewed && " (log scale)"}
      </p>
    </>
  );
}

export function PeerSummary({ peers, label }: { peers: PeerList; label: string }): ReactNode {
  const { size, years, unknown, quartiles, place, options, distinctOptions } = peers;
  const facts = [
    years ? `${counted(size, "answer")} in ${counted(years, "year")}` : counted(size, "company", "companies"),
    unknown > 0 && `${formatNumber(unknown)} Unknown`,
    place && placeInWords(place),
  ];
  return (
    <section className="peers" aria-label={`Summary of ${label}`}>
      <p>{facts.filter(Boolean).join(" · ")}</p>
      {quartiles && <Spread quartiles={quartiles} own={place?.value} />}
      {options.length > 0 && (
        <ul className="plain">
          {options.map(({ option, count, isOwn }) => (
            <li key={option} title={option}>
              <span className="one-line">{option}</span> {isOwn && <b>this company</b>}{" "}
              <span className="number">{formatNumber(count)}</span>
            </li>
          ))}
          {distinctOptions > options.length && (
            <li className="muted">and {counted(distinctOptions - options.length, "other")}</li>
          )}
        </ul>
      )}
    </section>
  );
}
