import type { ReactNode } from "react";
import type { Validation } from "../../../api/data";
import { DownloadLink } from "../../state/download-link";
import { Breaches } from "../changes/impact";
import { Log } from "../changes/log";

const LOOKS = { passed: "passed", warned: "warned", blocked: "failed" };

export function ValidationLog(): ReactNode {
  return (
    <>
      <p className="line padded">
        <span className="muted grow">Each import and each save, with the rules that it was checked against.</span>
        <DownloadLink path="/api/validations.csv?bom=true">Download as CSV</DownloadLink>
      </p>
      <Log<Validation> path="/api/validations" label="Validations">
        {({ subject, outcome, rules, breaches, errors }) => (
          <div className="stack impact">
            <p>
              <span className={`badge ${LOOKS[outcome]}`}>{outcome}</span> {subject}
              <br />
              <small>
                {rules.map(({ name, version }) => `${name} (version ${version})`).join(" · ") || "No rules"}
              </small>
            </p>
            <Breaches groups={breaches} />
            {errors.length > 0 && <p className="failed prose">{errors.slice(0, 5).join("\n")}</p>}
          </div>
        )}
      </Log>
    </>
  );
}
