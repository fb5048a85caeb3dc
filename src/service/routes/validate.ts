import type { z } from "zod";
import { InvalidRequestError } from "../errors";

/** One part of a request, as its schema reads it. `part` is "params", "querystring" or "body". */
export function validated<Value>(schema: z.ZodType<Value>, part: string, given: unknown): Value {
  const result = schema.safeParse(given);
  if (result.success) return result.data;
  const [{ path, message }] = result.error.issues;
  throw new InvalidRequestError(`${[part, ...path.map(String)].join(".")}: ${message}`);
}
