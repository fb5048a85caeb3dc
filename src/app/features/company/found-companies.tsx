import { type ReactNode, useState } from "react";
import { counted, formatNumber } from "../../../answers/wording";
import { CompanyLink } from "../../state/company-link";
import { Problem } from "../../ui/states";
import { MatchReason } from "../picker/match-reason";
import { useFoundCompanies } from "../picker/use-found-companies";
import "./found-companies.css";

const FIRST = 12;
const MOST = 300;

export function FoundCompanies({ search }: { search: string }): ReactNode {
  const [opened, setOpened] = useState<string>();
  const { data, error } = useFoundCompanies(search, opened === search ? MOST : FIRST);
  if (!data?.total) return <Problem error={error} />;
  const { items, total } = data;
  return (
    <section className="card stack" aria-label="Companies">
      <h2>{counted(total, "company", "companies")}</h2>
      <ul className="plain found-companies">
        {items.map((name) => (
          <li key={name} className="breaks">
            <CompanyLink name={name} />
            <MatchReason name={name} found={data} />
          </li>
        ))}
      </ul>
      {total > items.length && (
        <p>
          {opened === search ? (
            <small>The first {formatNumber(items.length)}. Type more of the name.</small>
          ) : (
            <button type="button" className="small" onClick={() => setOpened(search)}>
              Show more companies
            </button>
          )}
        </p>
      )}
    </section>
  );
}
