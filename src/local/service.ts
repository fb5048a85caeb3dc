// The service on the browser's own database: the same table of routes as on a server, for one user.
import { everySoOften, withPauses } from "../answers/steps";
import { messageOf } from "../answers/wording";
import type { SentReply, SentRequest, WorkNews } from "../api/channel-messages";
import { LOCAL_USER } from "../api/roles";
import { pause } from "../preview/pacing";
import { InvalidRequestError, ServiceError, StoppedError, UnavailableError } from "../service/errors";
import { ROUTE_GROUPS } from "../service/routes";
import { Download, jsonReply, Reply } from "../service/routes/replies";
import { describeWork, type Host, type Route } from "../service/routes/route";
import { errorReply } from "../service/routes/statuses";
import { CHORE } from "../service/writer/writer";
import { findRoute } from "./find-route";
import { storageFault } from "./storage/faults";
import type { Store } from "./storage/store";
import { storageRoutes } from "./storage-routes";
import { type EndTurn, Turns } from "./turns";
import { ChosenFiles } from "./uploads";
import { LocalWriter } from "./writer";

const SERVICE_ROUTES = ROUTE_GROUPS.flatMap(({ routes }) => routes);

/** Other requests get their turn once a long read has worked for this long. */
const TURN_MILLISECONDS = 10;
/** A download's pieces leave the worker's memory for the browser's own keeping in batches of this many. */
const PIECES_IN_A_BATCH = 256;

function sent({ status, type, headers, body }: Reply): SentReply {
  return { status, headers: { ...headers, "content-type": type }, body };
}

export function faultReply(thrown: unknown): SentReply {
  if (thrown instanceof ServiceError) return sent(errorReply(thrown));
  const fault = storageFault(thrown);
  if (fault) return sent(errorReply(new UnavailableError(fault)));
  console.error(thrown);
  const message = `Formula Lab met a fault, and changed nothing (${messageOf(thrown)}).`;
  return sent(jsonReply({ message }, { status: 500 }));
}

export class LocalService {
  private readonly turns = new Turns();
  private readonly uploads = new ChosenFiles();
  readonly writer: LocalWriter;
  private readonly routes: Route[];
  private readonly upgraded: Promise<void>;

  constructor(
    private readonly store: Store,
    onNews: (news: WorkNews) => void,
  ) {
    this.writer = new LocalWriter(store, this.uploads, this.turns, onNews);
    this.routes = [...SERVICE_ROUTES, ...storageRoutes(store, this.writer)];
    this.upgraded = this.writer.run(CHORE, "upgrade");
  }

  /** `abandoned` aborts when nobody waits for the reply any more. */
  async answer(request: SentRequest, abandoned: AbortSignal): Promise<SentReply> {
    let endTurn: EndTurn = () => {};
    try {
      const { route, ...parts } = findRoute(this.routes, request);
      if (!route.readsNothing) {
        await this.upgraded;
        endTurn = await this.turns.take("read");
        if (SERVICE_ROUTES.includes(route)) this.store.refuseIfUnusable();
      }
      const outcome = await route.handle({ ...parts, ...this.hostFor(request, abandoned, endTurn) });
      if (outcome instanceof Download) return { status: 200, headers: outcome.headers, body: await this.made(outcome) };
      return sent(outcome instanceof Reply ? outcome : jsonReply(outcome));
    } catch (thrown) {
      return faultReply(thrown);
    } finally {
      endTurn();
    }
  }

  private hostFor({ body }: SentRequest, abandoned: AbortSignal, endTurn: EndTurn): Host {
    const { writer, uploads } = this;
    // No change runs during a read's turn, so the one connection is as good as a snapshot.
    const db = this.store.reading;
    return {
      account: LOCAL_USER,
      hasAccounts: false,
      db,
      writer,
      uploads,
      readInSteps: (read) => withPauses(read(db), everySoOften(TURN_MILLISECONDS, pause)),
      submit(kind, subject, job, ...values) {
        // The job would wait for this very read.
        endTurn();
        const lapse = (): ServiceError | undefined =>
          kind !== "change" && abandoned.aborted ? new StoppedError("The client has gone.") : undefined;
        const ticket = {
          owner: LOCAL_USER.name,
          what: describeWork(kind, subject),
          isPreview: kind !== "change",
          lapse,
        };
        return writer.run(ticket, job, ...values);
      },
      async receiveFile(name): Promise<string> {
        if (!(body instanceof Blob)) throw new InvalidRequestError("Send the file as the body.");
        return uploads.add(name, body);
      },
    };
  }

  private async made(download: Download): Promise<Blob> {
    const letOthersIn = everySoOften(TURN_MILLISECONDS, pause);
    const batches: Blob[] = [];
    const pieces: BlobPart[] = [];
    for (const piece of download.pieces(this.store.reading)) {
      if (piece) pieces.push(piece as BlobPart);
      if (pieces.length === PIECES_IN_A_BATCH) batches.push(new Blob(pieces.splice(0)));
      await letOthersIn();
    }
    return new Blob([...batches, ...pieces]);
  }
}
