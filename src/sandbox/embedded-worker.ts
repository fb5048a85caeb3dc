import wasmBytes from "@jitl/quickjs-wasmfile-release-sync/wasm?bytes";
import { serveSlices } from "./serve-slices";

// Nothing is fetched from the location. Without one, QuickJS would look for its own address, which a text lacks.
const wasm = { wasmBinary: wasmBytes.buffer, wasmLocation: "embedded" };

serveSlices((message, transfer) => self.postMessage(message, { transfer }), wasm).then((serve) => {
  self.onmessage = ({ data }) => serve(data);
}, reportError);
