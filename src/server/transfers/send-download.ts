import type { FastifyReply } from "fastify";
import type { Download, DownloadPieces } from "../../service/routes/replies";
import type { FileDb } from "../database/database-file";
import { DownloadStream } from "./download-stream";

/** Streams a download from one snapshot, letting other requests in between its pieces. */
export function sendDownload(reply: FastifyReply, db: FileDb, download: Download): FastifyReply {
  function* fromSnapshot(): DownloadPieces {
    const snapshot = db.snapshot();
    try {
      yield* download.pieces(snapshot);
    } finally {
      snapshot.close();
    }
  }
  const stream = new DownloadStream(fromSnapshot());
  // In HTTP/1.0, which proxies often speak, a connection that is closed in the usual way means "that was all".
  stream.once("error", () => {
    if (reply.raw.headersSent) reply.raw.socket?.resetAndDestroy();
  });
  return reply.headers(download.headers).send(stream);
}
