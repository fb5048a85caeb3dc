// The ways in which a request can't be met. Each message can be shown as it is. `routes/statuses.ts` gives the statuses.

export type ErrorKind =
  | "invalid"
  | "signed out"
  | "forbidden"
  | "not found"
  | "conflict"
  | "stopped"
  | "too large"
  | "refused"
  | "unavailable";

/** An error as plain data, which can pass between threads. */
export interface Failure {
  kind: ErrorKind;
  message: string;
  /** They join the message in the reply. */
  details: object;
}

export abstract class ServiceError extends Error {
  abstract readonly kind: ErrorKind;

  constructor(
    message: string,
    public details: object = {},
  ) {
    super(message);
  }

  withDetails(more: object): this {
    this.details = { ...this.details, ...more };
    return this;
  }

  toFailure(): Failure {
    return { kind: this.kind, message: this.message, details: this.details };
  }
}

/** The request does not have the form that its route asks for. */
export class InvalidRequestError extends ServiceError {
  readonly kind = "invalid";
}

export class SignedOutError extends ServiceError {
  readonly kind = "signed out";
}

export class ForbiddenError extends ServiceError {
  readonly kind = "forbidden";
}

export class NotFoundError extends ServiceError {
  readonly kind = "not found";
}

/** It clashes with what is stored, such as a newer version or a name that is taken. */
export class ConflictError extends ServiceError {
  readonly kind = "conflict";
}

export class StoppedError extends ServiceError {
  readonly kind = "stopped";
}

export class TooLargeError extends ServiceError {
  readonly kind = "too large";
}

/** It is well formed, but what it asks for would be wrong: a formula with an error, an answer that breaks a rule. */
export class RefusedError extends ServiceError {
  readonly kind = "refused";
}

/** The host can't do it now, as when its disk is full. */
export class UnavailableError extends ServiceError {
  readonly kind = "unavailable";
}

/** One that was thrown in another thread. */
export class PassedOnError extends ServiceError {
  readonly kind: ErrorKind;

  constructor({ kind, message, details }: Failure) {
    super(message, details);
    this.kind = kind;
  }
}
