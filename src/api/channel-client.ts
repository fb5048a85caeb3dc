// Sends requests to the tab that leads, whichever that is just now.

import {
  type News,
  newId,
  newsChannel,
  replyChannel,
  requestChannel,
  type SentReply,
  type SentRequest,
  type StoreAddress,
  type ToClient,
  type ToLeader,
  type WorkNews,
} from "./channel-messages";
import { ApiError, type Transport } from "./request";

const OTHER_VERSION =
  "Formula Lab has been updated, and another tab has a different version open. Reload all its tabs, or close the others. Your data and drafts are kept.";
const LEADER_GONE =
  "The tab that was doing this has been closed. A change is made whole or not at all: Activity, on the Data page, shows which. Then try again.";

interface Waiting {
  request: SentRequest;
  isSent: boolean;
  resolve(reply: SentReply): void;
  reject(error: unknown): void;
}

export class ChannelClient implements Transport {
  private leader?: { id: string; version: string };
  private readonly id = newId();
  private readonly waiting = new Map<number, Waiting>();
  private readonly toLeader: BroadcastChannel;
  /** Kept here, since some browsers collect a channel that nothing refers to. */
  private readonly fromLeader: BroadcastChannel[];
  private requests = 0;

  constructor(readonly address: StoreAddress) {
    const news = newsChannel(address);
    const replies = replyChannel(this.id);
    news.onmessage = ({ data }: MessageEvent<News>) => this.hear(data);
    replies.onmessage = ({ data }: MessageEvent<ToClient>) => this.take(data.id)?.resolve(data.reply);
    this.fromLeader = [news, replies];
    this.toLeader = requestChannel(address);
    this.post({ kind: "hello" });
  }

  async send(request: SentRequest, signal?: AbortSignal): Promise<Response> {
    signal?.throwIfAborted();
    const id = ++this.requests;
    const { status, headers, body } = await new Promise<SentReply>((resolve, reject) => {
      const waiting = { request, isSent: false, resolve, reject };
      this.waiting.set(id, waiting);
      signal?.addEventListener("abort", () => this.abort(id, signal.reason), { once: true });
      this.passOn(id, waiting);
    });
    return new Response(body as BodyInit, { status, headers });
  }

  /** A module can be imported only from an address, and no host serves this path. */
  async importModule(path: string): Promise<unknown> {
    const response = await this.send({ method: "GET", path });
    if (!response.ok) throw new ApiError((await response.json()).message, response.status);
    const address = URL.createObjectURL(new Blob([await response.text()], { type: "text/javascript" }));
    return import(/* @vite-ignore */ address).finally(() => URL.revokeObjectURL(address));
  }

  /** The leader drops the previews that it was asked for. A change is still made. */
  close(): void {
    for (const id of this.waiting.keys()) this.post({ kind: "abort", client: this.id, id });
    for (const channel of [this.toLeader, ...this.fromLeader]) channel.close();
  }

  /** Undefined when a new leader has taken over. */
  protected hearOfWork(_news?: WorkNews): void {}

  private post(message: ToLeader): void {
    this.toLeader.postMessage(message);
  }

  private take(id: number): Waiting | undefined {
    const waiting = this.waiting.get(id);
    this.waiting.delete(id);
    return waiting;
  }

  private abort(id: number, reason: unknown): void {
    const waiting = this.take(id);
    if (waiting?.isSent) this.post({ kind: "abort", client: this.id, id });
    waiting?.reject(reason);
  }

  /** Until there is a leader, the request goes on waiting. */
  private passOn(id: number, waiting: Waiting): void {
    if (!this.leader) return;
    if (this.leader.version !== this.address.version) {
      this.take(id)?.reject(new ApiError(OTHER_VERSION, 0));
      return;
    }
    waiting.isSent = true;
    this.post({ kind: "request", leader: this.leader.id, client: this.id, id, request: waiting.request });
  }

  private hear(news: News): void {
    if (news.kind === "work") this.hearOfWork(news);
    else if (news.leader !== this.leader?.id) this.follow(news.leader, news.version);
  }

  private follow(id: string, version: string): void {
    this.leader = { id, version };
    this.hearOfWork();
    for (const [number, waiting] of this.waiting) {
      const mayBeDone = waiting.isSent && waiting.request.method !== "GET";
      if (mayBeDone) this.take(number)?.reject(new ApiError(LEADER_GONE, 0));
      else this.passOn(number, waiting);
    }
  }
}
