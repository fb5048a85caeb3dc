// Loading, working and failed states.
import type { UseQueryResult } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { ApiError } from "../../api/request";

export function Loading({ children = "Loading…" }: { children?: ReactNode }): ReactNode {
  return <p className="empty late">{children}</p>;
}

export function Problem({ error }: { error?: Error | string | null }): ReactNode {
  return error ? (
    <p role="alert" className="notice failed">
      {typeof error === "string" ? error : error.message}
    </p>
  ) : null;
}

export function Failed({ error, retry }: { error: Error; retry: () => unknown }): ReactNode {
  return (
    <div className="empty">
      <Problem error={error} />
      <button type="button" onClick={() => retry()}>
        Try again
      </button>
    </div>
  );
}

export function Loaded<Data>({
  query,
  children,
}: {
  query: Pick<UseQueryResult<Data>, "data" | "error"> & { refetch(): unknown };
  children: (data: Data) => ReactNode;
}): ReactNode {
  // After any other failure, what was loaded before is still worth showing.
  const isGone = query.error instanceof ApiError && query.error.status === 404;
  if (query.data !== undefined && !isGone) return children(query.data);
  return query.error ? <Failed error={query.error} retry={query.refetch} /> : <Loading />;
}

export function Working({ task, share, children }: { task: string; share?: number; children?: ReactNode }): ReactNode {
  return (
    <p className="line muted late">
      <progress aria-label={task} value={share} />
      {task}…{children}
    </p>
  );
}
