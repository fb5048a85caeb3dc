import { type ReactNode, useState } from "react";
import { counted, shortened } from "../../../answers/wording";
import type { Effect } from "../../../api/common";
import type { StoredRule } from "../../../api/data";
import type { BreachGroup } from "../../../files/rules/check-rules";
import { describeTarget } from "../../../files/rules/rule";
import { useGet, useSession } from "../../state/queries";
import { SheetButton } from "../../ui/dialog";
import { Loaded } from "../../ui/states";
import { Breaches } from "../changes/impact";
import { DeleteButton } from "./delete-button";
import { describeSchema } from "./rule-fields";
import { RuleForm, ruleApi } from "./rule-form";

const MOST_GROUPS_SHOWN = 100;

function StoredBreaches({ groups }: { groups: BreachGroup[] }): ReactNode {
  const total = groups.reduce((sum, { count }) => sum + count, 0);
  return (
    <section className="stack impact" aria-label="Stored answers that break the rule">
      <p className={total ? undefined : "notice passed"}>
        {total
          ? `${counted(total, "stored answer breaks", "stored answers break")} the rule. Nothing was changed: correct them on their metrics' pages.`
          : "No stored answer breaks the rule."}
      </p>
      <Breaches groups={groups.slice(0, MOST_GROUPS_SHOWN)} />
      {groups.length > MOST_GROUPS_SHOWN && (
        <small>And {counted(groups.length - MOST_GROUPS_SHOWN, "more metric")}.</small>
      )}
    </section>
  );
}

export function Rules(): ReactNode {
  const mayEdit = useSession().may("admin");
  const [breaches, setBreaches] = useState<BreachGroup[]>();
  const showing =
    (close: () => void) =>
    (effect: Effect): void => {
      setBreaches(effect.breaches);
      close();
    };
  return (
    <Loaded query={useGet<StoredRule[]>("/api/rules")}>
      {(rules) => (
        <div className="stack padded">
          <div className="line">
            <p className="muted grow">
              Rules check imports, corrections and the results of formulas. Where two disagree, the more specific one
              wins.
            </p>
            {mayEdit && (
              <SheetButton label="New rule" wide>
                {(close) => <RuleForm taken={rules} onDone={showing(close)} />}
              </SheetButton>
            )}
          </div>
          {breaches && <StoredBreaches groups={breaches} />}
          {!rules.length && (
            <p className="empty">There are no rules yet. A good first one: every metric in % lies between 0 and 100.</p>
          )}
          {rules.map((rule) => (
            <div key={rule.name} className="line">
              <p className="grow breaks">
                <b>{rule.name}</b>{" "}
                <span className={rule.severity === "block" ? "badge failed" : "badge warned"}>{rule.severity}s</span>{" "}
                <small>version {rule.version}</small>
                <br />
                For {describeTarget(rule)}: {shortened(describeSchema(rule.schema), 300)}
              </p>
              {mayEdit && (
                <>
                  <SheetButton label="Edit" title={`Edit ${rule.name}`} repeated wide>
                    {(close) => <RuleForm rule={rule} taken={rules} onDone={showing(close)} />}
                  </SheetButton>
                  <DeleteButton
                    name={rule.name}
                    path={ruleApi(rule.name)}
                    consequence="Answers are no longer checked against it."
                  />
                </>
              )}
            </div>
          ))}
        </div>
      )}
    </Loaded>
  );
}
