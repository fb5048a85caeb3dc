// Requests to the service. A failed one throws an error whose message can be shown as it is.
import type { SentRequest } from "./channel-messages";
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

/** The way to the service. */
export interface Transport {
  send(request: SentRequest, signal?: AbortSignal): Promise<Response>;
  /** For a route whose reply is JavaScript. */
  importModule(path: string): Promise<unknown>;
}

const overHttp: Transport = {
  send({ method, path, body }, signal): Promise<Response> {
    const headers = { "content-type": body instanceof Blob ? "application/octet-stream" : "application/json" };
    // biome-ignore lint/style/noRestrictedGlobals: the one place that asks the server, for the page and its worker
    return fetch(path, { method, signal, ...(body !== undefined && { body, headers }) }).catch(() => {
      throw new ApiError(UNREACHABLE, 0);
    });
  },
  // A module is loaded once for each address.
  importModule: (path) => import(/* @vite-ignore */ `${path}?at=${Date.now()}`),
};

let transport = overHttp;

/** For a service that runs in the browser. It holds for the thread that calls it. */
export function setTransport(other: Transport): void {
  transport = other;
}

export function importFromService<Module>(path: string): Promise<Module> {
  return transport.importModule(path) as Promise<Module>;
}

/** With `signal`, the service drops a preview that nobody waits for. */
export async function respond(method: string, path: string, body?: unknown, signal?: AbortSignal): Promise<Response> {
  const response = await transport.send(
    { method, path, body: body instanceof Blob ? body : JSON.stringify(body) },
    signal,
  );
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

/** Gives the id by which a later request names the file. */
export async function upload(file: File): Promise<string> {
  const { id } = await request<{ id: string }>("POST", `/api/uploads?name=${encodeURIComponent(file.name)}`, file);
  return id;
}

export const metricApi = (name: string): string => `/api/metrics/${encodeURIComponent(name)}`;
export const formulaApi = (name: string): string => `/api/formulas/${encodeURIComponent(name)}`;
export const companyApi = (name: string): string => `/api/companies/${encodeURIComponent(name)}`;
