import type { ReactNode } from "react";
import type { Value } from "../../../answers/values";
import { formatExactly } from "../../../answers/wording";
import { Shown, Source } from "../../ui/values";

/** A researched value with every digit, since a correction may be to the last. */
export function SourcedValue({ value, source }: { value?: Value; source?: string }): ReactNode {
  return (
    <>
      {typeof value === "number" ? formatExactly(value) : <Shown value={value} absent="no answer" />}
      {source && (
        <small className="breaks">
          {" "}
          <Source text={source} />
        </small>
      )}
    </>
  );
}
