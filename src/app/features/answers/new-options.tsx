// A value that is none of a metric's options is more often a slip than a new option.
import type { ReactNode } from "react";
import type { Metric } from "../../../answers/metric";
import { closest } from "../../../answers/names";
import { listed, quoted } from "../../../answers/wording";
import { Check } from "../../ui/form";

interface Props {
  metric: Metric;
  strangers: string[];
  isAccepted: boolean;
  onAccept: (isAccepted: boolean) => void;
  onReplace: (stranger: string, option: string) => void;
}

export function NewOptions({ metric: { options = [] }, strangers, isAccepted, onAccept, onReplace }: Props): ReactNode {
  const named = listed(strangers.map(quoted));
  return (
    <div className="stack notice warned" role="alert">
      <p className="breaks">
        {named} {strangers.length === 1 ? "is" : "are"} not among the options: {options.slice(0, 12).join(" · ")}
        {options.length > 12 && " …"}
      </p>
      <div className="line">
        {strangers.flatMap((stranger) =>
          closest(stranger, options, 1).map((option) => (
            <button key={stranger} type="button" className="small" onClick={() => onReplace(stranger, option)}>
              Change to {quoted(option)}
            </button>
          )),
        )}
        <Check
          label={`Add ${named} to the options`}
          checked={isAccepted}
          onChange={({ target }) => onAccept(target.checked)}
        />
      </div>
    </div>
  );
}
