// Every tab starts this worker. The first to get the lock opens the database and answers all tabs: it leads. The others
// wait for the lock, so that one of them takes over when the leader's tab is closed.
import { messageOf } from "../answers/wording";
import {
  type News,
  newId,
  newsChannel,
  replyChannel,
  requestChannel,
  type SentReply,
  type StoreAddress,
  type ToClient,
  type ToLeader,
} from "../api/channel-messages";
import { UnavailableError } from "../service/errors";
import { faultReply, LocalService } from "./service";
import { loadSqlite } from "./sqlite/library";
import { DiskShelf, hasDiskStorage } from "./storage/disk-shelf";
import { storageFault } from "./storage/faults";
import { MemoryShelf } from "./storage/memory-shelf";
import { Store } from "./storage/store";

/** What the worker tells its own page. */
export type WorkerNews = { kind: "started"; address: StoreAddress } | { kind: "leading" };

const tellPage = (news: WorkerNews): void => self.postMessage(news);

async function openStore({ name }: StoreAddress, isKept: boolean): Promise<Store> {
  try {
    const sqlite = await loadSqlite();
    return new Store(isKept ? await DiskShelf.start(sqlite, name) : new MemoryShelf(sqlite));
  } catch (thrown) {
    throw new UnavailableError(
      storageFault(thrown) ??
        `The data in this browser can't be reached (${messageOf(thrown)}). Nothing was changed. Close Formula Lab's other tabs, and reload this one.`,
    );
  }
}

function sendTo(client: string, message: ToClient): void {
  const channel = replyChannel(client);
  channel.postMessage(message);
  channel.close();
}

/** Never ends, and so keeps the lock for as long as the tab is open. */
function lead(address: StoreAddress, isKept: boolean): Promise<void> {
  const leader = newId();
  const news = newsChannel(address);
  const tell = (message: News): void => news.postMessage(message);
  const service = openStore(address, isKept).then(
    (store) => new LocalService(store, (work) => tell({ kind: "work", ...work })),
  );
  const inProgress = new Map<string, AbortController>();

  async function answer({ client, id, request }: Extract<ToLeader, { kind: "request" }>): Promise<void> {
    const abandoned = new AbortController();
    inProgress.set(`${client} ${id}`, abandoned);
    const reply: SentReply = await service.then((ready) => ready.answer(request, abandoned.signal), faultReply);
    inProgress.delete(`${client} ${id}`);
    sendTo(client, { id, reply });
  }

  function announce(): void {
    tell({ kind: "leading", leader, version: address.version });
    // A store that could not be opened is told of in each reply.
    service.then(({ writer }) => writer.tell()).catch(() => {});
  }

  const requests = requestChannel(address);
  requests.onmessage = ({ data }: MessageEvent<ToLeader>) => {
    if (data.kind === "hello") announce();
    else if (data.kind === "abort") inProgress.get(`${data.client} ${data.id}`)?.abort();
    else if (data.leader === leader) void answer(data);
  };
  announce();
  tellPage({ kind: "leading" });
  // Some browsers collect a channel, and the lock's promise, that nothing refers to.
  return new Promise((resolve) => Object.assign(self, { leading: { requests, resolve } }));
}

self.onmessage = async ({ data: shared }: MessageEvent<StoreAddress>) => {
  const isKept = "locks" in navigator && (await hasDiskStorage());
  // Data in memory is one tab's own. Were it shared, it would vanish from the others when that tab is closed.
  const address = isKept ? shared : { ...shared, name: newId() };
  tellPage({ kind: "started", address });
  if (isKept) await navigator.locks.request(address.name, () => lead(address, true));
  else await lead(address, false);
};
