// Files on their way to an import. They stay where they are, on the user's disk, and are read from there.
import { newId } from "../api/channel-messages";
import type { SourceFile } from "../files/read/source-file";
import { NotFoundError, RefusedError } from "../service/errors";
import type { Uploads } from "../service/routes/route";

const CHUNK_BYTES = 256 * 1024;

function refuseUnreadable(name: string): never {
  throw new RefusedError(`${name} can't be read. If it was changed or moved, choose it again.`);
}

/** An upload's path is its id. */
export class ChosenFiles implements Uploads {
  private readonly files = new Map<string, File>();

  add(name: string, content: Blob): string {
    const id = newId();
    const lastModified = content instanceof File ? content.lastModified : undefined;
    this.files.set(id, new File([content], name, { lastModified }));
    return id;
  }

  get(_owner: string, id: string): { name: string; path: string } {
    return { name: this.file(id).name, path: id };
  }

  remove(id: string): void {
    this.files.delete(id);
  }

  file(id: string): File {
    const file = this.files.get(id);
    if (!file) throw new NotFoundError("A file is no longer here, as after a tab was closed. Choose the files again.");
    return file;
  }

  open(id: string): SourceFile {
    const file = this.file(id);
    return {
      name: file.name,
      size: file.size,
      async *chunks(): AsyncIterable<Uint8Array> {
        for (let at = 0; at < file.size; at += CHUNK_BYTES) {
          const chunk = file.slice(at, at + CHUNK_BYTES).arrayBuffer();
          yield new Uint8Array(await chunk.catch(() => refuseUnreadable(file.name)));
        }
      },
    };
  }
}
