// What the server owns, held by TanStack Query. A query's key is its path.
import {
  MutationCache,
  QueryCache,
  QueryClient,
  type UseMutationResult,
  type UseQueryOptions,
  type UseQueryResult,
  useMutation,
  useQuery,
} from "@tanstack/react-query";
import type { Session } from "../../api/accounts";
import { ApiError, request } from "../../api/request";
import { mayActAs, type Role } from "../../api/roles";

export const SESSION = "/api/session";

function onError(error: Error): void {
  if (error instanceof ApiError && error.status === 401) queryClient.setQueryData([SESSION], null);
}

export const queryClient: QueryClient = new QueryClient({
  queryCache: new QueryCache({ onError }),
  mutationCache: new MutationCache({ onError }),
  defaultOptions: {
    // The server is often on this machine, where being offline makes no difference.
    queries: { retry: false, refetchOnWindowFocus: false, networkMode: "always" },
    mutations: { networkMode: "always" },
  },
});

export function useGet<Reply>(path: string, options: Partial<UseQueryOptions<Reply>> = {}): UseQueryResult<Reply> {
  return useQuery({ queryKey: [path], queryFn: () => request<Reply>("GET", path), ...options });
}

/** Work for the server that changes nothing. It is asked for once, and given up when nobody looks at it any more. */
export function useCalculation<Reply>(
  method: "GET" | "POST",
  path: string,
  body?: unknown,
  options: Partial<UseQueryOptions<Reply>> = {},
): UseQueryResult<Reply> {
  return useQuery({
    queryKey: [path, body],
    queryFn: ({ signal }) => request<Reply>(method, path, body, signal),
    gcTime: 0,
    meta: { isCalculation: true },
    ...options,
  });
}

/** Loads again what is on screen, and forgets the rest, so that nothing stale is shown or edited later. */
export function refreshAll(): Promise<void> {
  queryClient.removeQueries({ type: "inactive" });
  return queryClient.invalidateQueries({ predicate: ({ meta }) => !meta?.isCalculation });
}

/** A change to the data. Everything on screen is loaded again once it is made. */
export function useChange<Values = void, Reply = unknown>(
  send: (values: Values) => Promise<Reply>,
  onDone?: (reply: Reply) => void,
): UseMutationResult<Reply, Error, Values> {
  return useMutation({
    mutationFn: send,
    onSuccess(reply): void {
      onDone?.(reply);
      void refreshAll();
    },
  });
}

/** `null` when nobody is signed in. */
export function useSessionQuery(): UseQueryResult<Session | null> {
  return useGet<Session | null>(SESSION, { staleTime: Number.POSITIVE_INFINITY });
}

const NOBODY: Session = { account: { name: "", role: "author" }, hasAccounts: true };

export function useSession(): Session & { may(role: Role): boolean } {
  const session = useSessionQuery().data ?? NOBODY;
  return { ...session, may: (role) => mayActAs(session.account, role) };
}
