// What a route is: plain data and a function. A host finds the route for a request, calls it and sends its reply.
import type { z } from "zod";
import type { Steps } from "../../answers/steps";
import type { Session } from "../../api/accounts";
import type { Role } from "../../api/roles";
import type { Db } from "../store/database";
import type { JOBS, JobArguments, JobResult } from "../writer/jobs";
import type { Writer } from "../writer/writer";
import type { Download, Reply } from "./replies";

/** A change is made even if its client has gone. A preview, or a look at a review, is then dropped. */
export type WorkKind = "change" | "preview" | "look";

/** Files on their way to an import. */
export interface Uploads {
  /** `path` is what the host's `openFile` takes. Throws if the file is gone, or is another's. */
  get(owner: string, id: string): { name: string; path: string };
  remove(id: string): void;
}

/** What the host gives to one request. */
export interface Host extends Session {
  /** For reading only, and only until the handler first waits for something. */
  db: Db;
  /** A long read of one commit, which lets other requests in between its steps. */
  readInSteps<Result>(read: (snapshot: Db) => Steps<Result>): Promise<Result>;
  /** Queues a job, and gives its result. `subject` completes "a change to" or "a preview of". */
  submit<Name extends keyof typeof JOBS>(
    kind: WorkKind,
    subject: string,
    job: Name,
    ...values: JobArguments<(typeof JOBS)[Name]>
  ): Promise<JobResult<(typeof JOBS)[Name]>>;
  writer: Pick<Writer, "progress" | "queue">;
  uploads: Uploads;
  /** Keeps the request's body as an upload, and gives its id. */
  receiveFile(name: string): Promise<string>;
}

export interface Parts<Params = unknown, Query = unknown, Body = unknown> {
  params: Params;
  query: Query;
  body: Body;
}

type Outcome<Content> = Content | Reply | Download;

export interface Route<Params = unknown, Query = unknown, Body = unknown, Content = unknown> {
  method: "GET" | "POST" | "PUT" | "DELETE";
  /** ":name" stands for one segment. */
  path: string;
  /** The role that it needs. */
  access: Role | "public";
  /** A server limits how often an account may ask for these. */
  runsFormulas?: boolean;
  /** It reads nothing stored, so it need not wait where reads wait for a change. */
  readsNothing?: boolean;
  summary: string;
  description?: string;
  params?: z.ZodType<Params>;
  query?: z.ZodType<Query>;
  body?: z.ZodType<Body>;
  response?: { 200: z.ZodType<Content>; [status: number]: z.ZodType };
  /** Anything but a Reply or a Download is sent as JSON. */
  handle(request: Parts<Params, Query, Body> & Host): Outcome<NoInfer<Content>> | Promise<Outcome<NoInfer<Content>>>;
}

export interface RouteGroup {
  /** Its heading in the description of the API. */
  tag: string;
  routes: Route[];
}

/** Gives the handler the types of the route's schemas. */
export function route<Params, Query, Body, Content>(definition: Route<Params, Query, Body, Content>): Route {
  return definition;
}

export function describeWork(kind: WorkKind, subject: string): string {
  return `${{ change: "a change to", preview: "a preview of", look: "a look at" }[kind]} ${subject}`;
}
