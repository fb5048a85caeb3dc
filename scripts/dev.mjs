// The app with hot reload, in front of a backend on the demo that restarts whenever its code is built again.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { build, createServer } from "vite";

const BACKEND_PORT = "4181";
let backend;

async function restartBackend() {
  if (backend?.exitCode === null) await Promise.all([once(backend, "exit"), backend.kill()]);
  const args = ["dist/node/formula-lab.js", "serve", "--demo", "--db", "dev.db", "--port", BACKEND_PORT];
  backend = spawn(process.execPath, args, { stdio: ["ignore", "pipe", "inherit"] });
  await Promise.race([once(backend.stdout, "data"), once(backend, "exit")]);
}

process.on("exit", () => backend?.kill());
for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => process.exit());

const app = await createServer({ server: { proxy: { "/api": { target: `http://127.0.0.1:${BACKEND_PORT}` } } } });
const watcher = await build({ mode: "node", logLevel: "warn", build: { watch: {} } });
let restarts = Promise.resolve();
await new Promise((started) => {
  watcher.on("event", ({ code }) => {
    if (code === "END") restarts = restarts.then(restartBackend).then(started);
  });
});
await app.listen();
app.printUrls();
