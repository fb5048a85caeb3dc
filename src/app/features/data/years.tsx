import type { ReactNode } from "react";
import type { YearsReply } from "../../../api/data";
import { request } from "../../../api/request";
import { useGet, useSession } from "../../state/queries";
import { Field } from "../../ui/form";
import { Loaded } from "../../ui/states";
import { parseYears, yearsText } from "../../ui/year-list";
import { ChangeForm } from "../changes/change-form";

export function Years(): ReactNode {
  const { may } = useSession();
  return (
    <Loaded query={useGet<YearsReply>("/api/years")}>
      {({ years, declared }) => (
        <div className="stack padded form-width">
          <p>
            Formulas give results only for the known years: <b>{yearsText(years) || "none yet"}</b>.{" "}
            {declared ? "They are fixed." : "They run from the first answer to the last."}
          </p>
          {may("admin") && (
            <ChangeForm
              action="Apply"
              done="The known years are set."
              send={async (fields) => request("PUT", "/api/years", { years: parseYears(fields.years) })}
            >
              <Field
                label="Known years"
                name="years"
                placeholder="2015-2024"
                defaultValue={declared ? yearsText(years) : ""}
                hint="Leave it empty to follow the answers. Every formula is recalculated."
              />
            </ChangeForm>
          )}
        </div>
      )}
    </Loaded>
  );
}
