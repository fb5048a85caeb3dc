// npm run compare-functions [-- --record] [--calls N] [--seed N] [NAME ...]. It imports source, so it is bundled first.
import { build } from "vite";

await build({ mode: "compare-functions", logLevel: "warn" });
await import("../../.cache/compare-functions/main.js");
