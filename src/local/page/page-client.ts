import { ChannelClient } from "../../api/channel-client";
import type { SentRequest, StoreAddress, WorkNews } from "../../api/channel-messages";

/** The page's client. It asks nothing about the work in progress of a leader that is too busy with it to answer. */
export class PageClient extends ChannelClient {
  /** The latest that the leader has told. */
  work?: WorkNews;

  /** `onChange` is called when some tab's change has ended, made or not. */
  constructor(
    address: StoreAddress,
    private readonly onChange: () => void,
  ) {
    super(address);
  }

  protected override hearOfWork(news?: WorkNews): void {
    const wasChanging = this.work?.isChanging;
    this.work = news;
    if (wasChanging && !news?.isChanging) this.onChange();
  }

  override async send(request: SentRequest, signal?: AbortSignal): Promise<Response> {
    const { progress, stopFlag } = this.work ?? {};
    const asked = `${request.method} ${request.path}`;
    if (progress && asked === "GET /api/progress") return Response.json(progress);
    const running = progress?.work.find((work) => work.running);
    if (!stopFlag || asked !== `DELETE /api/progress/${running?.id}`) return super.send(request, signal);
    URL.revokeObjectURL(stopFlag);
    // For a job that is waiting, and so not looking at its flag. It may well have stopped before this is heard.
    super.send(request).catch(() => {});
    return Response.json({ ok: true });
  }
}
