import type { Value } from "../../answers/values";

export type StoredValue = number | string | Uint8Array;

const encoder = new TextEncoder();
const decoder = new TextDecoder();

export function toStored(value: Value): StoredValue {
  return Array.isArray(value) ? encoder.encode(JSON.stringify(value)) : value;
}

export function fromStored(value: StoredValue): Value {
  return typeof value === "object" ? JSON.parse(decoder.decode(value)) : value;
}
