// What a handler returns where plain JSON with status 200 won't do.
import type { Db } from "../store/database";

export const JSON_TYPE = "application/json; charset=utf-8";

export const OK = { ok: true } as const;

interface ReplyOptions {
  status?: number;
  type?: string;
  headers?: Record<string, string>;
}

export class Reply {
  readonly status: number;
  readonly type: string;
  readonly headers: Record<string, string>;

  constructor(
    readonly body: string | Uint8Array,
    { status = 200, type = JSON_TYPE, headers = {} }: ReplyOptions = {},
  ) {
    this.status = status;
    this.type = type;
    this.headers = headers;
  }
}

export function jsonReply(content: unknown, options?: ReplyOptions): Reply {
  return new Reply(JSON.stringify(content), options);
}

export function bytesReply(bytes: Uint8Array, headers?: Record<string, string>): Reply {
  return new Reply(bytes, { type: "application/octet-stream", headers });
}

/** An empty piece is only a pause, in which other requests get their turn. */
export type DownloadPieces = Iterable<string | Uint8Array | undefined>;

const FILE_TYPES: Record<string, string> = {
  csv: "text/csv; charset=utf-8",
  tsv: "text/tab-separated-values; charset=utf-8",
  json: JSON_TYPE,
  xlsx: "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
  db: "application/vnd.sqlite3",
};

/** A file that is made piece by piece, from one snapshot. */
export class Download {
  constructor(
    readonly fileName: string,
    readonly pieces: (snapshot: Db) => DownloadPieces,
  ) {}

  get headers(): Record<string, string> {
    const encoded = encodeURIComponent(this.fileName).replace(
      /['()*]/g,
      (character) => `%${character.charCodeAt(0).toString(16)}`,
    );
    return {
      "content-type": FILE_TYPES[this.fileName.slice(this.fileName.lastIndexOf(".") + 1)],
      "content-disposition": `attachment; filename*=UTF-8''${encoded}`,
    };
  }
}
