// One company as the server has it, perhaps beside another. Nothing on this page runs a formula.
import type { ReactNode } from "react";
import { counted } from "../../answers/wording";
import { CompanyAnswerTable } from "../features/company/company-answers";
import { CompanyDetailList } from "../features/company/company-details";
import { CompanyMerge } from "../features/company/company-merge";
import { CompanyPoints } from "../features/company/company-points";
import { CompanyRename } from "../features/company/company-rename";
import { useCompany } from "../features/company/use-company";
import { CompanySearch } from "../features/picker/company-search";
import { CompanyLink } from "../state/company-link";
import { useNameInPath, useTitle } from "../state/paths";
import { useSession } from "../state/queries";
import { Chip } from "../ui/chip";
import { SheetButton } from "../ui/dialog";
import { Loaded, Problem } from "../ui/states";
import { TabSet } from "../ui/tabs";
import { useParameter } from "../ui/use-parameter";
import "../features/company/company.css";

export default function CompanyPage(): ReactNode {
  const name = useNameInPath();
  const [beside, setBeside] = useParameter("beside");
  const [tab] = useParameter("tab");
  const { data: other, error } = useCompany(beside);
  const query = useCompany(name);
  const { may } = useSession();
  useTitle(query.data?.name ?? name);
  return (
    <Loaded query={query}>
      {(company) => (
        <div className="page">
          <div className="heading">
            <h1>{company.name}</h1>
            <span className="muted">
              {counted(company.answers.length, "answer")} to {counted(company.metrics.size, "metric")}
            </span>
            <span className="grow" />
            {beside && (
              <Chip removal="Stop comparing" onRemove={() => setBeside("")}>
                Beside <CompanyLink name={other?.name ?? beside} />
              </Chip>
            )}
            <CompanySearch label="Compare with…" onChoose={setBeside} />
            {may("reviewer") && (
              <>
                <SheetButton label="Rename" title="Rename the company">
                  {(close) => <CompanyRename company={company.name} onDone={close} />}
                </SheetButton>
                <SheetButton label="Merge" title="Merge with another company" wide>
                  {(close) => <CompanyMerge company={company.name} onDone={close} />}
                </SheetButton>
              </>
            )}
          </div>
          <CompanyDetailList company={company} />
          <Problem error={error} />
          <div className={tab === "points" ? "card flush" : "card flush fills"}>
            <TabSet
              label="Views of the company"
              tabs={[
                { id: "answers", label: "Answers", content: <CompanyAnswerTable company={company} other={other} /> },
                { id: "points", label: "Points", content: <CompanyPoints company={company} other={other} /> },
              ]}
            />
          </div>
        </div>
      )}
    </Loaded>
  );
}
