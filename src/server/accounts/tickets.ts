import type { FastifyRequest } from "fastify";
import { type ServiceError, SignedOutError, StoppedError } from "../../service/errors";
import { describeWork, type WorkKind } from "../../service/routes/route";
import type { Ticket } from "../../service/writer/queue";
import type { FileDb } from "../database/database-file";
import { hasStillAccess } from "./access";

/** A request's place in the writer's queue. It lapses when its client, or its account's access, is gone. */
export function ticketFor(db: FileDb, request: FastifyRequest, kind: WorkKind, subject: string): Ticket {
  const lapse = (): ServiceError | undefined => {
    if (kind !== "change" && request.socket.destroyed) return new StoppedError("The client has gone.");
    return hasStillAccess(db, request) ? undefined : new SignedOutError("Your access has ended. Nothing was changed.");
  };
  return { owner: request.account.name, what: describeWork(kind, subject), isPreview: kind === "preview", lapse };
}
