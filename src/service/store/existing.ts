import { closest } from "../../answers/names";
import { quoted } from "../../answers/wording";
import { findCompany } from "./companies";
import type { Db } from "./database";
import { findMetric, listMetrics, type StoredMetric } from "./metrics";

/** A request that can't be met, with its HTTP status. `details` join the message in the reply. */
export class RequestError extends Error {
  constructor(
    readonly status: number,
    message: string,
    readonly details: object = {},
  ) {
    super(message);
  }
}

export function existingMetric(db: Db, name: string): StoredMetric {
  const metric = findMetric(db, name);
  if (metric) return metric;
  const [near] = closest(
    name,
    listMetrics(db).map((known) => known.name),
  );
  throw new RequestError(
    404,
    `There is no metric named ${quoted(name)}.${near ? ` Did you mean ${quoted(near)}?` : ""}`,
  );
}

export function existingCompany(db: Db, name: string): number {
  const company = findCompany(db, name);
  if (company === undefined) throw new RequestError(404, `There is no company named ${quoted(name)}.`);
  return company;
}
