import { cpus } from "node:os";
import { Scratch } from "../../src/testing/command";
import { benchBrowser, benchPeerTyping } from "./browser";
import { benchEngine } from "./engine";
import { benchFirstUse } from "./first-use";
import { benchPeerScale, benchPeers } from "./peers";
import { benchRecalculation } from "./recalculation";
import { benchRoundTrip } from "./round-trip";
import { benchScale } from "./scale";
import { benchStaticSize } from "./static-size";
import { benchStaticSpeed } from "./static-speed";
import { benchStore } from "./store";
import { benchTables } from "./tables";
import { benchRanking, benchTree } from "./tree";

const PARTS = {
  engine: benchEngine,
  browser: benchBrowser,
  "first-use": benchFirstUse,
  scale: benchScale,
  peers: benchPeers,
  "peer-scale": benchPeerScale,
  "peer-typing": benchPeerTyping,
  tree: benchTree,
  ranking: benchRanking,
  recalculation: benchRecalculation,
  store: benchStore,
  tables: benchTables,
  "round-trip": benchRoundTrip,
  "static-size": benchStaticSize,
  "static-speed": benchStaticSpeed,
};
const asked = process.argv.slice(2);
if (asked.some((name) => !(name in PARTS))) throw new Error(`The parts are ${Object.keys(PARTS).join(", ")}.`);

console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.version}\n`);
console.log("| What | Measured | Figure | Target | |\n|---|---|---|---|---|");
for (const [name, bench] of Object.entries(PARTS)) {
  if (asked.length && !asked.includes(name)) continue;
  const scratch = new Scratch();
  await bench(scratch).finally(() => scratch.remove());
}
