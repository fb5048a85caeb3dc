// The differences in several formulas. In a long list each is folded.
import type { ReactNode } from "react";
import type { FormulaContent } from "../../../api/formulas";
import { FirstFew } from "../../ui/first-few";
import { Folded } from "../../ui/folded";
import { MetricName } from "../../ui/values";
import { ContentDiff } from "../diffs/content-diff";

export interface FormulaChange {
  name: string;
  before?: FormulaContent;
  /** Absent for one that was taken out. */
  after?: FormulaContent;
}

const MOST_UNFOLDED = 4;

export function FormulaDiffs({ changes }: { changes: FormulaChange[] }): ReactNode {
  return (
    <FirstFew>
      {changes.map(({ name, before, after }, index) => (
        <Folded
          key={name}
          isOpen={changes.length <= MOST_UNFOLDED || index === 0}
          summary={
            <>
              <b>
                <MetricName name={name} />
              </b>{" "}
              <span className="badge">{after ? (before ? "changed" : "new") : "taken out"}</span>
            </>
          }
        >
          {after && <ContentDiff before={before} after={after} />}
        </Folded>
      ))}
    </FirstFew>
  );
}
