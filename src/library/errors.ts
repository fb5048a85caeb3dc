// Each class spells out its name, since a minifier renames the class itself.
import type * as Public from "./public";

export class ArgumentError extends TypeError implements Public.ArgumentError {
  override name = "ArgumentError" as const;
}

export class DataError extends Error implements Public.DataError {
  override name = "DataError" as const;

  constructor(
    message: string,
    readonly problems: readonly Public.DataProblem[],
  ) {
    super(message);
  }
}
