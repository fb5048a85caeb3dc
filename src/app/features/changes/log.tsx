import { keepPreviousData } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { useGet } from "../../state/queries";
import { Loaded } from "../../ui/states";
import { Time } from "../../ui/values";

const PAGE = 50;

export function Log<Entry extends { id: number; at: string; actor: string }>({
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
