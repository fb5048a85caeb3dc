// Options with their points: of one rubric, or of the one that several metrics are to get.
import type { ReactNode } from "react";
import { UNKNOWN } from "../../../answers/values";
import { formatNumber } from "../../../answers/wording";
import { ELSE } from "../../../formula/forms/rubric";
import { NumberField } from "../../ui/number-field";
import { Count, FormTable } from "./form-parts";

export interface PointsRow {
  option: string;
  count?: number;
  points?: number;
  /** The rubric has it, and the metric does not. */
  isStray?: boolean;
}

interface Props {
  /** What the counts are of. */
  counted: string;
  rows: PointsRow[];
  /** Its absence means that Unknown stays Unknown. */
  unknown?: PointsRow;
  otherwise: PointsRow;
  onPoints: (option: string, points?: number) => void;
}

const isElse = ({ option }: PointsRow): boolean => option.toLowerCase() === ELSE;

export function PointsTable({ counted: countLabel, rows, unknown, otherwise, onPoints }: Props): ReactNode {
  const fallback = otherwise.points ?? 0;
  const row = ({ option, count, points, isStray }: PointsRow, label = option): ReactNode => {
    const lacks = points === undefined && label === option && option !== UNKNOWN;
    return (
      <tr key={option.toLowerCase()} className={lacks ? "lacks-points" : undefined}>
        <th scope="row" className="breaks">
          <span className={option === UNKNOWN || option === ELSE ? "unknown" : undefined}>{label}</span>{" "}
          {lacks && <span className="badge warned">no points, so {formatNumber(fallback)}</span>}
          {label !== option && (
            <small>
              with all that has no points
              {rows.some(isElse) && `, and the option "${ELSE}", which can't have points apart`}
            </small>
          )}
          {isStray && <span className="badge">not an option</span>}
          {points !== undefined && points > 10 && <span className="badge">the total is held to 10</span>}
        </th>
        <Count of={count} />
        <td className="number">
          <NumberField
            label={`Points for ${label}`}
            value={points}
            placeholder={String(fallback)}
            onChange={(value) => onPoints(option, value)}
            onClear={() => onPoints(option)}
          />
        </td>
      </tr>
    );
  };
  return (
    <FormTable label="Points" headings={["Option", countLabel, "Points"]}>
      {rows.filter((one) => !isElse(one)).map((one) => row(one))}
      {unknown && row(unknown)}
      {row(otherwise, "Anything else")}
    </FormTable>
  );
}
