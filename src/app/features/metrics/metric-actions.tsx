import type { ReactNode } from "react";
import { useLocation } from "wouter";
import { isNumeric } from "../../../answers/values";
import { counted, listed } from "../../../answers/wording";
import type { Effect } from "../../../api/common";
import type { MetricDetail } from "../../../api/metrics";
import { metricApi, request } from "../../../api/request";
import { metricPath } from "../../state/paths";
import { useSession } from "../../state/queries";
import { SheetButton } from "../../ui/dialog";
import { Field } from "../../ui/form";
import { ChangeForm } from "../changes/change-form";
import { DecimalsForm } from "./decimals-form";
import { PropertiesForm } from "./properties-form";

export function MetricActions({ detail: { metric, usedBy } }: { detail: MetricDetail }): ReactNode {
  const { may } = useSession();
  const [, navigate] = useLocation();
  const { name } = metric;
  const rename = async (fields: Record<string, string>): Promise<Effect> => {
    const effect = await request<Effect>("POST", `${metricApi(name)}/rename`, fields);
    navigate(metricPath(fields.name.trim()), { replace: true });
    return effect;
  };
  return (
    <>
      {!metric.isFormula && may("reviewer") && (
        <SheetButton label="Properties">{(close) => <PropertiesForm metric={metric} onDone={close} />}</SheetButton>
      )}
      {isNumeric(metric.valueType) && may("reviewer") && (
        <SheetButton label="Decimals">{(close) => <DecimalsForm metric={metric} onDone={close} />}</SheetButton>
      )}
      {may("admin") && (
        <>
          <SheetButton label="Rename" title="Rename the metric">
            {(close) => (
              <ChangeForm action="Rename it" done="Renamed." send={rename} onDone={close}>
                <Field
                  label="New name"
                  name="name"
                  defaultValue={name}
                  required
                  autoFocus
                  hint="Formulas that use it are rewritten. No answer changes."
                />
              </ChangeForm>
            )}
          </SheetButton>
          <SheetButton label="Delete" title="Delete the metric">
            {() =>
              usedBy.length ? (
                <p>It can't be deleted while it is used by {listed(usedBy.map((user) => user.name))}.</p>
              ) : (
                <ChangeForm
                  danger
                  action="Delete it"
                  done={`Deleted ${name}.`}
                  send={() => request("DELETE", metricApi(name))}
                  onDone={() => navigate("/")}
                >
                  <p>
                    This deletes {name} and its {counted(metric.answers, "answer")}. You can undo that under Data →
                    Activity.
                  </p>
                </ChangeForm>
              )
            }
          </SheetButton>
        </>
      )}
    </>
  );
}
