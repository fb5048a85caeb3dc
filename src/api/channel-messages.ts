// Without a server, one tab's worker holds the database: the leader. Every tab, and every preview's worker, sends its
// requests there over broadcast channels.
import type { Progress } from "./data";

/** Where a store is reached, and by which release of the app. */
export interface StoreAddress {
  name: string;
  version: string;
}

export interface SentRequest {
  method: string;
  /** With its query. */
  path: string;
  /** JSON, or a file. */
  body?: string | Blob;
}

export interface SentReply {
  status: number;
  headers: Record<string, string>;
  body: string | Uint8Array | Blob;
}

export type ToLeader =
  | { kind: "hello" }
  /** Only the leader that it names takes it, so that a change is never made twice. */
  | { kind: "request"; leader: string; client: string; id: number; request: SentRequest }
  | { kind: "abort"; client: string; id: number };

/** The leader can't answer while it is in a long loop, so it tells of its work unasked. */
export interface WorkNews {
  progress: Progress;
  /** Whether any of it is more than a preview, and would be lost with the tab. */
  isChanging: boolean;
  /** Revoking this address stops the running job: see `local/stop-flag.ts`. */
  stopFlag?: string;
}

export type News = { kind: "leading"; leader: string; version: string } | ({ kind: "work" } & WorkNews);

export interface ToClient {
  id: number;
  reply: SentReply;
}

export const requestChannel = ({ name }: StoreAddress): BroadcastChannel => new BroadcastChannel(`${name} requests`);
export const newsChannel = ({ name }: StoreAddress): BroadcastChannel => new BroadcastChannel(`${name} news`);
/** Each client has its own, so that a column is copied only to the one that asked. */
export const replyChannel = (client: string): BroadcastChannel => new BroadcastChannel(`formula-lab ${client}`);

/** A UUID. `crypto.randomUUID` is missing on a page that came over plain HTTP. */
export function newId(): string {
  const randomDigit = (): string => (crypto.getRandomValues(new Uint8Array(1))[0] % 16).toString(16);
  return "xxxxxxxx-xxxx-4xxx-8xxx-xxxxxxxxxxxx".replace(/x/g, randomDigit);
}
