import type { ReactNode } from "react";
import { request } from "../../../api/request";
import { SheetButton } from "../../ui/dialog";
import { ChangeForm } from "../changes/change-form";

export function DeleteButton({
  name,
  path,
  consequence,
}: {
  name: string;
  path: string;
  consequence: string;
}): ReactNode {
  return (
    <SheetButton label="Delete" title={`Delete ${name}`} repeated>
      {(close) => (
        <ChangeForm
          danger
          action="Delete it"
          done={`Deleted ${name}.`}
          send={() => request("DELETE", path)}
          onDone={close}
        >
          <p>{consequence}</p>
        </ChangeForm>
      )}
    </SheetButton>
  );
}
