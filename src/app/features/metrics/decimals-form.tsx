import type { ReactNode } from "react";
import { type Metric, MOST_DECIMALS } from "../../../answers/metric";
import { formatNumber } from "../../../answers/wording";
import type { Effect } from "../../../api/common";
import { metricApi, request } from "../../../api/request";
import { Choice, type Options } from "../../ui/form";
import { ChangeForm } from "../changes/change-form";

const EXAMPLE = 200 / 3;
const OPTIONS: Options = [
  ["", "As needed"],
  ...Array.from(
    { length: MOST_DECIMALS + 1 },
    (_, decimals) => [String(decimals), `${decimals}, as in ${formatNumber(EXAMPLE, decimals)}`] as const,
  ),
];

export function DecimalsForm({ metric, onDone }: { metric: Metric; onDone: () => void }): ReactNode {
  const send = ({ decimals }: Record<string, string>): Promise<Effect> =>
    request("PUT", `${metricApi(metric.name)}/decimals`, { decimals: decimals ? Number(decimals) : null });
  return (
    <ChangeForm action="Apply" done="The decimals are set." send={send} onDone={onDone}>
      <Choice
        label="Decimals to show"
        name="decimals"
        options={OPTIONS}
        defaultValue={metric.decimals}
        autoFocus
        hint="For everyone. Stored answers, ranks, formulas and downloads keep every digit."
      />
    </ChangeForm>
  );
}
