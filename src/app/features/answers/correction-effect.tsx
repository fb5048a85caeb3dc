// What a correction would do, shown while it is typed.
import type { ReactNode } from "react";
import type { Correction } from "../../../api/metrics";
import { EffectView } from "../changes/impact";
import { SourcedValue } from "../changes/sourced-value";

export function CorrectionEffect({ correction }: { correction: Correction }): ReactNode {
  const { before, after, warnings } = correction;
  return (
    <section className="stack impact" aria-label="Effect">
      <p>
        From{" "}
        <b>
          <SourcedValue value={before} />
        </b>{" "}
        to{" "}
        <b>
          <SourcedValue value={after} />
        </b>
        .
      </p>
      {warnings.map((warning) => (
        <p key={warning} className="notice warned">
          {warning}
        </p>
      ))}
      <EffectView effect={correction} />
    </section>
  );
}
