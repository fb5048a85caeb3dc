// A company's aliases and identifiers.
import type { ReactNode } from "react";
import { useLocation } from "wouter";
import type { CompanyDetails } from "../../../answers/company-details";
import { nameKey } from "../../../answers/names";
import type { Effect } from "../../../api/common";
import { companyApi, request } from "../../../api/request";
import { notifyOfEffect } from "../../state/notices";
import { companyPath, useNameInPath } from "../../state/paths";
import { useChange, useSession } from "../../state/queries";
import { Chip } from "../../ui/chip";
import { SheetButton } from "../../ui/dialog";
import { Field } from "../../ui/form";
import { Problem } from "../../ui/states";
import { searchText } from "../../ui/use-parameter";
import { undoButtonFor } from "../activity/undo-button";
import { ChangeForm } from "../changes/change-form";

const USUAL_SCHEMES = ["ISIN", "LEI", "Wikirate ID"];

interface DetailProps {
  /** "the alias Adidas". */
  what: string;
  /** Where a DELETE removes it. */
  path: string;
  onRemoved?: () => void;
  children: ReactNode;
}

function Detail({ what, path, onRemoved, children }: DetailProps): ReactNode {
  const { may } = useSession();
  const removal = useChange(
    () => request<Effect>("DELETE", path),
    (effect) => {
      notifyOfEffect(`Removed ${what}.`, effect, undoButtonFor(effect));
      onRemoved?.();
    },
  );
  return (
    <>
      <Chip removal={`Remove ${what}`} onRemove={may("reviewer") ? () => removal.mutate() : undefined}>
        {children}
      </Chip>
      <Problem error={removal.error} />
    </>
  );
}

function AddDetail({ noun, path, children }: { noun: string; path: string; children: ReactNode }): ReactNode {
  return (
    <SheetButton label={`Add an ${noun}`} className="small">
      {(close) => (
        <ChangeForm
          action="Add it"
          done={`Added the ${noun}.`}
          send={(fields) => request("POST", path, fields)}
          offer={undoButtonFor}
          onDone={close}
        >
          {children}
        </ChangeForm>
      )}
    </SheetButton>
  );
}

export function CompanyDetailList({ company: { name, aliases, identifiers } }: { company: CompanyDetails }): ReactNode {
  const mayEdit = useSession().may("reviewer");
  const [, navigate] = useLocation();
  const addressed = nameKey(useNameInPath());
  const api = companyApi(name);
  if (!mayEdit && !aliases.length && !identifiers.length) return null;
  return (
    <section className="line" aria-label="Aliases and identifiers">
      {aliases.map((alias) => (
        <Detail
          key={alias}
          what={`the alias ${alias}`}
          path={`${api}/aliases${searchText({ alias })}`}
          onRemoved={() => nameKey(alias) === addressed && navigate(companyPath(name), { replace: true })}
        >
          <small>also</small> {alias}
        </Detail>
      ))}
      {identifiers.map(({ scheme, value }) => (
        <Detail
          key={`${scheme}\n${value}`}
          what={`the ${scheme} ${value}`}
          path={`${api}/identifiers${searchText({ scheme, value })}`}
        >
          <small>{scheme}</small> {value}
        </Detail>
      ))}
      {mayEdit && (
        <>
          <AddDetail noun="alias" path={`${api}/aliases`}>
            <Field
              label="Alias"
              name="alias"
              required
              autoFocus
              maxLength={500}
              hint={`Another spelling. Imports and formulas read it as ${name}.`}
            />
          </AddDetail>
          <AddDetail noun="identifier" path={`${api}/identifiers`}>
            <div className="fields">
              <Field label="Kind" name="scheme" required autoFocus maxLength={500} suggestions={USUAL_SCHEMES} />
              <Field label="Identifier" name="value" required maxLength={500} />
            </div>
          </AddDetail>
        </>
      )}
    </section>
  );
}
