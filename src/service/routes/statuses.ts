// The one place where the service's errors get their HTTP statuses.
import type { ErrorKind, ServiceError } from "../errors";
import { jsonReply, type Reply } from "./replies";

const STATUSES: Record<ErrorKind, number> = {
  invalid: 400,
  "signed out": 401,
  forbidden: 403,
  "not found": 404,
  conflict: 409,
  stopped: 410,
  "too large": 413,
  refused: 422,
  unavailable: 503,
};

export function errorReply({ kind, message, details }: ServiceError): Reply {
  return jsonReply({ ...details, message }, { status: STATUSES[kind] });
}
