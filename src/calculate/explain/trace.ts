// What each part of a formula gave for one row.
import { formatNumber, shortened } from "../../answers/wording";
import { type Probe, withValueProbes } from "../../formula/compile/probes";
import type { Program } from "../../formula/compile/program";
import { contains } from "../../formula/compile/tree";
import { lineAt, type Span } from "../../formula/syntax/diagnostic";
import { isResultYear } from "../../formula/syntax/references";
import type { Script } from "../../sandbox/protocol";
import { Outcomes, type Sandbox } from "../../sandbox/sandbox";
import type { Input } from "../gather/inputs";
import { reportScript, withoutHelp } from "../run/failures";
import { columnsOf, FIRST_ROW } from "./sample";

export interface TracedValue extends Span {
  shown: string;
  /** More than 1 inside a loop or a function, where `shown` is the last value. */
  times: number;
}

export interface Trace {
  values: TracedValue[];
  /** 1-based lines, with the value to show at the end of each. */
  lines: { line: number; shown: string }[];
  skippedLines: number[];
}

/** Numbers, lists of these, or text that is ready to show. */
type Snapshot = number | string | Snapshot[];

/** A snapshot must not disturb the row: it calls no getter and no `toString` of the formula's own. */
const SET_UP = `var $_seen = [], $_see = (() => {
  var snapshot = (v, depth) => {
    if (typeof v === "number") return Number.isFinite(v) ? v : String(v);
    if (typeof v === "string") return JSON.stringify(v.slice(0, 200).replaceAll("\\uFFFF", ""));
    if (Array.isArray(v)) {
      if (depth > 2) return "[…]";
      var items = [];
      for (var at = 0; at < v.length && at < 20; at++) items.push(snapshot(Object.getOwnPropertyDescriptor(v, at)?.value, depth + 1));
      return v.length > 20 ? [...items, "… " + v.length + " in all"] : items;
    }
    if (v instanceof Error) return snapshot(Object.getOwnPropertyDescriptor(v, "message")?.value ?? "error", depth).slice(1, -1);
    return typeof v === "function" ? "a function" : Object(v) === v ? "{…}" : String(v);
  };
  return (id, v) => {
    var last = ($_seen[id] ??= [0, 0]);
    last[0] = typeof v === "number" && v - v === 0 ? v : snapshot(v, 0);
    last[1]++;
    return v;
  };
})();`;

function show(snapshot: Snapshot): string {
  if (Array.isArray(snapshot)) return `[${snapshot.map(show).join("; ")}]`;
  return typeof snapshot === "number" ? formatNumber(snapshot) : snapshot;
}

function byLine(text: string, probes: Probe[], seen: (TracedValue | undefined)[]): Omit<Trace, "values"> {
  const lines = new Map<number, TracedValue | undefined>();
  probes.forEach((probe, id) => {
    const line = lineAt(text, probe.from);
    const value = seen[id];
    const rival = lines.get(line);
    // The outermost expression speaks for a line. Of two side by side, as in `if a then b`, the branch does.
    const isCondition = /\b(?:if|unless|when)\s+\(*$/.test(text.slice(Math.max(0, probe.from - 12), probe.from));
    if (!rival || (value && value.from >= rival.to && !isCondition) || (value && value.to <= rival.from))
      lines.set(line, value);
  });
  const all = [...lines];
  return {
    lines: all.flatMap(([line, value]) =>
      value ? [{ line, shown: shortened(value.shown, 70) + (value.times > 1 ? ` (last of ${value.times})` : "") }] : [],
    ),
    skippedLines: all.flatMap(([line, value]) => (value ? [] : [line])),
  };
}

export async function traceRow(
  sandbox: Sandbox,
  program: Program,
  script: Script,
  inputs: Input[],
  signal?: AbortSignal,
): Promise<Trace | undefined> {
  try {
    const { body, probes } = withValueProbes(program, "one");
    const traced = reportScript(
      script,
      SET_UP.replaceAll("$_", `${program.prefix}_`),
      body,
      `JSON.stringify(${program.prefix}_seen)`,
    );
    const reports = new Outcomes(1);
    await sandbox.run(traced, columnsOf(program, [inputs]), FIRST_ROW, reports, { signal });
    const report = reports.at(0);
    if (report.kind !== "known") return undefined;
    const snapshots: ([Snapshot, number] | null)[] = JSON.parse(String(report.value));
    const years = program.references.filter(isResultYear);
    const seen = probes.map(({ from, to }, id) => {
      const snapshot = snapshots[id];
      const isYear = years.some((reference) => contains(reference, { from, to }));
      return snapshot ? { from, to, shown: (isYear ? String : show)(snapshot[0]), times: snapshot[1] } : undefined;
    });
    const references = program.references.flatMap(({ from, to }) => {
      const value = seen.find((inner) => inner && from < inner.from && inner.to < to);
      return value ? [{ ...value, from, to }] : [];
    });
    return {
      values: [...references, ...seen.filter((value) => value !== undefined)],
      ...byLine(program.text, probes, seen),
    };
  } catch (thrown) {
    return withoutHelp(thrown);
  }
}
