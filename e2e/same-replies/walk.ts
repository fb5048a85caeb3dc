// Takes the operations one after another, spoils some, and counts what came of them.
import { metricRoute } from "../../src/testing/command";
import type { Inventor } from "./inventor";
import { OPERATIONS, type Parts, WEIGHTS } from "./operations";
import { contentOf, type Reply, type Request } from "./twins";

const SPOILT_SHARE = 0.15;
const CONCURRENT_SHARE = 0.2;
const MOST_PAGES = 4;
const MOST_TRIES = 60;
const WRONG_VALUES = ["No+such thing", " ", "x".repeat(1100), -1, 1.5, null, [], ["a", "b"], {}, "\0"];

const WEIGHTED_ROUTES = Object.keys(OPERATIONS).flatMap((route) => Array(WEIGHTS[route] ?? 1).fill(route));

function requestFor(route: string, { params = {}, query = {}, body }: Parts): Request {
  const [method, pattern] = route.split(" ");
  const path = pattern.replace(/:(\w+)/g, (_, key) => encodeURIComponent(params[key]));
  const search = new URLSearchParams();
  for (const [key, given] of Object.entries(query))
    for (const value of [given ?? []].flat()) search.append(key, String(value));
  return { method, path: search.size ? `${path}?${search}` : path, body };
}

/** With one value wrong, or one part missing. */
function spoilt(make: Inventor, parts: Parts): Parts {
  const part = make.pick(Object.keys(parts).filter((name) => parts[name] && !(parts[name] instanceof Blob)));
  if (!part) return parts;
  if (make.chance(0.15)) return { ...parts, [part]: undefined };
  const key = make.pick(Object.keys(parts[part]));
  return { ...parts, [part]: { ...parts[part], [key]: make.pick(WRONG_VALUES) } };
}

export class Walk {
  /** By route. */
  readonly succeeded = new Map<string, number>();
  /** By status. */
  readonly statuses = new Map<number, number>();
  concurrent = 0;

  constructor(private readonly make: Inventor) {}

  async takeSteps(count: number) {
    for (let step = 0; step < count; step++) await this.perform(this.make.pick(WEIGHTED_ROUTES));
  }

  /** So that no seed leaves a route out. */
  async untilEachSucceeds(routes: string[]) {
    for (const route of routes)
      for (let tries = 0; tries < MOST_TRIES && !this.succeeded.has(route); tries++) await this.perform(route);
  }

  private async perform(route: string) {
    const { make } = this;
    const sound = await OPERATIONS[route](make);
    const parts = make.chance(SPOILT_SHARE) ? spoilt(make, sound) : sound;
    const request = requestFor(route, parts);
    const isRead = request.method === "GET";
    const isPreview = route.endsWith("/impact") || parts.body?.apply === false;
    const isConcurrent = !isRead && make.chance(CONCURRENT_SHARE);
    const reply = isConcurrent
      ? await make.twins.sendAmidReads(request, this.reads(), isPreview)
      : await make.twins.send(request);
    if (isConcurrent) this.concurrent++;
    this.note(route, reply);
    if (isRead) await this.followPages(route, parts, reply);
    else await make.look();
  }

  note(route: string, { status }: Reply) {
    this.statuses.set(status, (this.statuses.get(status) ?? 0) + 1);
    if (status === 200) this.succeeded.set(route, (this.succeeded.get(route) ?? 0) + 1);
  }

  /** One of each kind: at once, in steps, and as a download. */
  private reads(): Request[] {
    const paths = ["/api/catalog", `${metricRoute(this.make.metric().name)}/column`, "/api/export"];
    return paths.map((path) => ({ method: "GET", path }));
  }

  private async followPages(route: string, parts: Parts, first: Reply) {
    let reply = first;
    for (let page = 1; page < MOST_PAGES; page++) {
      const cursor = reply.type?.includes("json") && contentOf(reply).next;
      if (!cursor) return;
      reply = await this.make.twins.send(requestFor(route, { ...parts, query: { ...parts.query, cursor } }));
    }
  }
}
