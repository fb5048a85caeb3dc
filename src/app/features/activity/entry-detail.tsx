// All that one change of data did.
import { useInfiniteQuery } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { formatNumber } from "../../../answers/wording";
import type { Activity, ActivityDetail, ChangedPage } from "../../../api/activity";
import { request } from "../../../api/request";
import type { ChangeCounts } from "../../../calculate/compare/differences";
import { useGet } from "../../state/queries";
import { Sentences } from "../../ui/sentences";
import { Loaded } from "../../ui/states";
import { Time } from "../../ui/values";
import { ChangedTable, type ValueColumn } from "./changed-table";

type Kind = keyof ChangeCounts;

const VALUES: Record<Kind, ValueColumn[]> = { added: ["After"], changed: ["Before", "After"], removed: ["Before"] };

function Answers({ id, kind }: { id: number; kind: Kind }): ReactNode {
  const path = `/api/activity/${id}/answers?kind=${kind}&limit=200`;
  const query = useInfiniteQuery({
    queryKey: [path],
    queryFn: ({ pageParam }) => request<ChangedPage>("GET", `${path}&cursor=${pageParam}`),
    initialPageParam: "0-0",
    getNextPageParam: ({ next }) => next,
  });
  return (
    <Loaded query={query}>
      {({ pages }) => (
        <>
          <ChangedTable label={`Answers ${kind}`} answers={pages.flatMap(({ items }) => items)} values={VALUES[kind]} />
          {query.hasNextPage && (
            <button type="button" className="quiet" onClick={() => query.fetchNextPage()}>
              Show more
            </button>
          )}
        </>
      )}
    </Loaded>
  );
}

export function EntryDetail({ entry }: { entry: Activity }): ReactNode {
  const kinds = (["changed", "removed", "added"] as const).filter((kind) => entry[kind]);
  const [chosen, choose] = useState<Kind | undefined>(kinds[0]);
  return (
    <div className="stack">
      <p className="prose">
        <b>{entry.actor}</b> <Time at={entry.at} />
        {entry.reason && `\nReason: ${entry.reason}`}
      </p>
      <Loaded query={useGet<ActivityDetail>(`/api/activity/${entry.id}`)}>
        {({ others }) => <Sentences items={others} />}
      </Loaded>
      <div className="line">
        {kinds.map((kind) => (
          <button
            key={kind}
            type="button"
            className="small"
            aria-pressed={kind === chosen}
            onClick={() => choose(kind)}
          >
            {formatNumber(entry[kind] ?? 0)} {kind}
          </button>
        ))}
      </div>
      {chosen && <Answers id={entry.id} kind={chosen} />}
    </div>
  );
}
