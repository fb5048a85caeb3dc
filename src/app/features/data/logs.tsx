import { keepPreviousData } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import type { Activity, Validation } from "../../../api/data";
import { useGet } from "../../state/queries";
import { Loaded } from "../../ui/states";
import { Time } from "../../ui/values";
import { Breaches } from "../changes/impact";

const PAGE = 50;
const LOOKS = { passed: "passed", warned: "warned", blocked: "failed" };

function Log<Entry extends { id: number; at: string; actor: string }>({
  path,
  label,
  children,
}: {
  path: string;
  label: string;
  children: (entry: Entry) => ReactNode;
}): ReactNode {
  const [limit, setLimit] = useState(PAGE);
  return (
    <Loaded query={useGet<Entry[]>(`${path}?limit=${limit}`, { placeholderData: keepPreviousData })}>
      {(entries) => (
        <>
          <table aria-label={label}>
            <thead>
              <tr>
                <th>Who and when</th>
                <th>What</th>
              </tr>
            </thead>
            <tbody>
              {entries.map((entry) => (
                <tr key={entry.id}>
                  <td>
                    {entry.actor} <Time at={entry.at} />
                  </td>
                  <td className="breaks">{children(entry)}</td>
                </tr>
              ))}
            </tbody>
          </table>
          {!entries.length && <p className="empty">Nothing has happened yet.</p>}
          {entries.length === limit && (
            <button type="button" className="quiet" onClick={() => setLimit(limit * 3)}>
              Show older entries
            </button>
          )}
        </>
      )}
    </Loaded>
  );
}

export function ValidationLog(): ReactNode {
  return (
    <>
      <p className="line padded">
        <span className="muted grow">Each import and each save, with the rules that it was checked against.</span>
        <a href="/api/validations.csv" download>
          Download as CSV
        </a>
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

export function ActivityLog(): ReactNode {
  return (
    <Log<Activity> path="/api/activity" label="Activity">
      {({ what }) => what}
    </Log>
  );
}
