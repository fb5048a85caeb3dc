// Requests to the server. A failed one throws an error whose message can be shown as it is.
import type { LineDiagnostic } from "./common";
import type { FormulaVersion } from "./formulas";

export class ApiError extends Error {
  constructor(
    message: string,
    /** 0 when the server could not be reached. */
    readonly status: number,
    readonly details: { diagnostics?: LineDiagnostic[]; current?: FormulaVersion; name?: string } = {},
  ) {
    super(message);
  }
}

export const UNREACHABLE = "The server can't be reached. Check that it is running, then try again.";

/** With `signal`, the server drops a preview that nobody waits for. */
export async function respond(method: string, path: string, body?: unknown, signal?: AbortSignal): Promise<Response> {
  const isFile = body instanceof Blob;
  const content = {
    body: isFile ? body : JSON.stringify(body),
    headers: { "content-type": isFile ? "application/octet-stream" : "application/json" },
  };
  // biome-ignore lint/style/noRestrictedGlobals: the one place that asks the server, for the page and its worker
  const response = await fetch(path, { method, signal, ...(body !== undefined && content) }).catch(() => {
    throw new ApiError(UNREACHABLE, 0);
  });
  if (response.ok) return response;
  const details = await response.json().catch(() => ({}));
  throw new ApiError(
    details.message ?? `The server answered with status ${response.status}.`,
    response.status,
    details,
  );
}

export async function request<Reply>(
  method: string,
  path: string,
  body?: unknown,
  signal?: AbortSignal,
): Promise<Reply> {
  return (await respond(method, path, body, signal)).json();
}

export const metricApi = (name: string): string => `/api/metrics/${encodeURIComponent(name)}`;
export const formulaApi = (name: string): string => `/api/formulas/${encodeURIComponent(name)}`;
export const companyApi = (name: string): string => `/api/companies/${encodeURIComponent(name)}`;
