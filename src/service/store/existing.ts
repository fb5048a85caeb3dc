// Lookups that fail with a message for the user.

import { closest } from "../../answers/names";
import { quoted } from "../../answers/wording";
import { NotFoundError } from "../errors";
import { findCompany } from "./companies";
import type { Db } from "./database";
import { findMetric, listMetrics, type StoredMetric } from "./metrics";

export function existingMetric(db: Db, name: string): StoredMetric {
  const metric = findMetric(db, name);
  if (metric) return metric;
  const [near] = closest(
    name,
    listMetrics(db).map((known) => known.name),
  );
  throw new NotFoundError(`There is no metric named ${quoted(name)}.${near ? ` Did you mean ${quoted(near)}?` : ""}`);
}

export function existingCompany(db: Db, name: string): number {
  const company = findCompany(db, name);
  if (company === undefined) throw new NotFoundError(`There is no company named ${quoted(name)}.`);
  return company;
}
