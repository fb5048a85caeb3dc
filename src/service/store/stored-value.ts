import type { Value } from "../../answers/values";

export type StoredValue = number | string | Buffer;

export function toStored(value: Value): StoredValue {
  return Array.isArray(value) ? Buffer.from(JSON.stringify(value)) : value;
}

export function fromStored(value: StoredValue): Value {
  return typeof value === "object" ? JSON.parse(value.toString()) : value;
}
