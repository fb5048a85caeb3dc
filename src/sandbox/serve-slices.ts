// The body of a sandbox worker, the same in the browser and in Node.
import type { SliceReply, SliceRequest } from "./protocol";
import { Realm, type WasmSource } from "./realm";

export type WorkerMessage = "ready" | SliceReply;

export async function serveSlices(
  post: (message: WorkerMessage, transfer: ArrayBuffer[]) => void,
  wasm?: WasmSource,
): Promise<(request: SliceRequest) => void> {
  // QuickJS asks its host for the time zone. This thread does nothing else, and dates must not differ by machine.
  Date.prototype.getTimezoneOffset = () => 0;
  const realm = await Realm.start(wasm);
  post("ready", []);
  return (request) => {
    const reply = realm.run(request);
    post(reply, [reply.buffer]);
  };
}
