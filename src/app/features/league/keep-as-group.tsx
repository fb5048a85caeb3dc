import type { ReactNode } from "react";
import { counted } from "../../../answers/wording";
import { request } from "../../../api/request";
import { useSession } from "../../state/queries";
import { SheetButton } from "../../ui/dialog";
import { Field } from "../../ui/form";
import { type Query, searchText } from "../../ui/use-parameter";
import { ChangeForm } from "../changes/change-form";

export function KeepAsGroup({ query, total }: { query: Query; total: number }): ReactNode {
  const mayKeep = useSession().may("reviewer");
  const companies = counted(total, "company", "companies");
  return (
    <SheetButton label="Keep as a group" className="small">
      {(close) =>
        mayKeep ? (
          <ChangeForm
            action="Keep it"
            done={`Kept ${companies} as a group.`}
            send={(fields) => request("POST", `/api/table/groups${searchText(query)}`, fields)}
            onDone={close}
          >
            <Field
              label="Name"
              name="name"
              required
              autoFocus
              maxLength={500}
              hint={`It holds the ${companies} that the table has now, and does not follow later answers.`}
            />
          </ChangeForm>
        ) : (
          <p>Formulas can read groups, so only reviewers and admins make them. Send one of them this page's address.</p>
        )
      }
    </SheetButton>
  );
}
