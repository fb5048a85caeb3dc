// npm run bench [-- engine browser scale store]. The benchmarks import the engine's source, so they are bundled first.
import { build } from "vite";

await build({ mode: "bench", logLevel: "warn" });
await import("../../.cache/bench/main.js");
