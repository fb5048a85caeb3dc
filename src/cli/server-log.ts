// The server logs JSON lines, for programs. On a terminal each becomes a line for a person.
import type { Log } from "../server/app";
import { tell } from "./output";

interface Entry {
  time: number;
  msg?: string;
  err?: { stack?: string };
  method?: string;
  url?: string;
  status?: number;
  account?: string;
  milliseconds?: number;
}

function plainLine({ time, msg, err, method, url, status, account, milliseconds }: Entry): string {
  const request = method && `${method} ${url}: ${status} in ${milliseconds} ms${account ? `, ${account}` : ""}`;
  return `${new Date(time).toLocaleTimeString("en-GB")} ${err?.stack ?? request ?? msg}`;
}

/** A terminal shows only faults, unless a level is asked for. */
export function serverLog(level: string | undefined): Log {
  if (!process.stderr.isTTY) return { level: level ?? "info", stream: process.stderr };
  return { level: level ?? "warn", stream: { write: (line) => tell(plainLine(JSON.parse(line))) } };
}
