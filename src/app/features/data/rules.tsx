import type { ReactNode } from "react";
import { shortened } from "../../../answers/wording";
import type { StoredRule } from "../../../api/data";
import { describeTarget } from "../../../files/rules/rule";
import { useGet, useSession } from "../../state/queries";
import { SheetButton } from "../../ui/dialog";
import { Loaded } from "../../ui/states";
import { DeleteButton } from "./delete-button";
import { describeSchema } from "./rule-fields";
import { RuleForm, ruleApi } from "./rule-form";

export function Rules(): ReactNode {
  const mayEdit = useSession().may("admin");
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
                {(close) => <RuleForm taken={rules} onDone={close} />}
              </SheetButton>
            )}
          </div>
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
                    {(close) => <RuleForm rule={rule} taken={rules} onDone={close} />}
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
