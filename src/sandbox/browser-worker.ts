import wasmLocation from "@jitl/quickjs-wasmfile-release-sync/wasm?url";
import { serveSlices } from "./serve-slices";

serveSlices((message, transfer) => self.postMessage(message, { transfer }), { wasmLocation }).then((serve) => {
  self.onmessage = ({ data }) => serve(data);
}, reportError);
