/** Unusable arguments or data. The message goes to standard error, and the exit status is 2. */
export class UsageError extends Error {}
