export const MEMORY_MB = 128;
export const ROW_MILLISECONDS = 1000;
/** Time in the sandbox for all rows of one formula. */
export const RUN_MILLISECONDS = 120_000;
export const MAX_RESULT_CHARACTERS = 1024;
export const MAX_RESULT_ITEMS = 10_000;

/** A formula as a whole can't be calculated, whatever its other rows give. */
export class SandboxRefusal extends Error {}

export class RowTimeLimitError extends SandboxRefusal {
  constructor(readonly row: number) {
    super(
      `The formula hit the time limit of ${ROW_MILLISECONDS / 1000} s for one row. Is there a loop that never ends?`,
    );
  }
}

export class RunTimeLimitError extends SandboxRefusal {
  constructor(milliseconds: number) {
    super(`The formula hit the time limit of ${milliseconds / 1000} s for all rows together.`);
  }
}

export class MemoryLimitError extends SandboxRefusal {
  constructor(readonly row: number) {
    super(`The formula hit the memory limit of ${MEMORY_MB} MB. Is there a list that grows without end?`);
  }
}

export class ScriptSyntaxError extends SandboxRefusal {
  constructor(message: string) {
    super(`The formula does not compile: ${message}.`);
  }
}

/** The sandbox could not be loaded, which says nothing about the formula. */
export class SandboxStartError extends Error {
  override name = "SandboxStartError" as const;
}
