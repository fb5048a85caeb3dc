// What the server leaves to Fastify: finding a request's route, and reading its parts.
import type { SentRequest } from "../api/channel-messages";
import { InvalidRequestError, NotFoundError } from "../service/errors";
import type { Parts, Route } from "../service/routes/route";
import { validated } from "../service/routes/validate";

const isParameter = (segment: string): boolean => segment.startsWith(":");

/** Undefined if the path is not this route's. */
function paramsIn(route: Route, segments: string[]): Record<string, string> | undefined {
  const pattern = route.path.split("/");
  if (pattern.length !== segments.length) return undefined;
  if (pattern.some((part, at) => !isParameter(part) && part !== segments[at])) return undefined;
  const pairs = pattern.flatMap((part, at) => (isParameter(part) ? [[part.slice(1), segments[at]]] : []));
  return Object.fromEntries(pairs);
}

/** A key that is given more than once has a list. */
function queryIn(search: string): Record<string, string | string[]> {
  const given = new URLSearchParams(search);
  const entries = [...new Set(given.keys())].map((key) => {
    const values = given.getAll(key);
    return [key, values.length > 1 ? values : values[0]];
  });
  return Object.fromEntries(entries);
}

function segmentsOf(path: string): string[] {
  try {
    return path.split("/").map(decodeURIComponent);
  } catch {
    throw new InvalidRequestError(`${path} is not percent-encoded.`);
  }
}

export function findRoute(routes: Route[], { method, path: address, body }: SentRequest): { route: Route } & Parts {
  const [path] = address.split("?", 1);
  const segments = segmentsOf(path);
  const matching = routes.filter((route) => route.method === method && paramsIn(route, segments));
  // "/api/proposals/pending" goes before "/api/proposals/:id".
  const route = matching.find((other) => other.path === path) ?? matching[0];
  if (!route) throw new NotFoundError(`There is no route ${method} ${path}.`);
  // In the server's order, so that a request with two faults is told of the same one.
  return {
    route,
    params: route.params && validated(route.params, "params", paramsIn(route, segments)),
    body: route.body && validated(route.body, "body", typeof body === "string" ? JSON.parse(body) : null),
    query: route.query && validated(route.query, "querystring", queryIn(address.slice(path.length))),
  };
}
