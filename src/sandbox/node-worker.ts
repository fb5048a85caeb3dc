import { parentPort } from "node:worker_threads";
import { serveSlices } from "./serve-slices";

const serve = await serveSlices((message, transfer) => parentPort?.postMessage(message, transfer));
parentPort?.on("message", serve);
