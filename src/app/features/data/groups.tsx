import { Fragment, type ReactNode } from "react";
import { counted } from "../../../answers/wording";
import type { Effect } from "../../../api/common";
import type { GroupReply } from "../../../api/data";
import { request } from "../../../api/request";
import { CompanyLink } from "../../state/company-link";
import { useGet, useSession } from "../../state/queries";
import { SheetButton } from "../../ui/dialog";
import { Check, Field, linesOf, TextField } from "../../ui/form";
import { Loaded } from "../../ui/states";
import { ChangeForm } from "../changes/change-form";
import { DeleteButton } from "./delete-button";

const NAMED = 20;

const groupApi = (name: string): string => `/api/groups/${encodeURIComponent(name.trim())}`;

function GroupForm({
  group,
  taken,
  onDone,
}: {
  group?: GroupReply;
  taken: GroupReply[];
  onDone: () => void;
}): ReactNode {
  const send = async ({ name, companies, addCompanies }: Record<string, string>): Promise<Effect> => {
    if (!group && taken.some((other) => other.name.toLowerCase() === name.trim().toLowerCase()))
      throw new Error(`A group named "${name}" exists already.`);
    return request("PUT", groupApi(name), { companies: linesOf(companies), addCompanies: Boolean(addCompanies) });
  };
  return (
    <ChangeForm action="Apply" done="The group is stored." send={send} onDone={onDone}>
      <Field label="Name" name="name" required readOnly={Boolean(group)} defaultValue={group?.name} />
      <TextField
        label="Companies"
        name="companies"
        rows={12}
        hint="One a line. You can paste a column from a spreadsheet."
        defaultValue={group?.companies.join("\n")}
      />
      <Check name="addCompanies" label="Add names that are not companies here yet" />
    </ChangeForm>
  );
}

export function Groups(): ReactNode {
  const mayEdit = useSession().may("reviewer");
  return (
    <Loaded query={useGet<GroupReply[]>("/api/groups")}>
      {(groups) => (
        <div className="stack padded">
          <div className="line">
            <p className="muted grow">A formula can read a group's answers as a list, or apply to a group only.</p>
            {mayEdit && (
              <SheetButton label="New group">{(close) => <GroupForm taken={groups} onDone={close} />}</SheetButton>
            )}
          </div>
          {!groups.length && <p className="empty">There are no groups yet.</p>}
          {groups.map((group) => (
            <div key={group.name} className="line">
              <p className="grow breaks">
                <b>{group.name}</b>{" "}
                <span className="badge">{counted(group.companies.length, "company", "companies")}</span>
                <br />
                <small>
                  {group.companies.slice(0, NAMED).map((name, at) => (
                    <Fragment key={name}>
                      {at > 0 && ", "}
                      <CompanyLink name={name} />
                    </Fragment>
                  ))}
                  {group.companies.length > NAMED && ", …"}
                </small>
              </p>
              {mayEdit && (
                <>
                  <SheetButton label="Edit" title={`Edit ${group.name}`} repeated>
                    {(close) => <GroupForm group={group} taken={groups} onDone={close} />}
                  </SheetButton>
                  <DeleteButton
                    name={group.name}
                    path={groupApi(group.name)}
                    consequence="Its companies and their answers stay."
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
