import type { ReactNode } from "react";
import type { CompanyList } from "../../../api/companies";

/** The alias or identifier by which a search found a company, if its name did not match. */
export function MatchReason({ name, found }: { name: string; found?: CompanyList }): ReactNode {
  const { alias, identifier } = found?.matches?.find((match) => match.name === name) ?? {};
  const reason = identifier ? `${identifier.scheme} ${identifier.value}` : alias && `also ${alias}`;
  return reason && <small> {reason}</small>;
}
