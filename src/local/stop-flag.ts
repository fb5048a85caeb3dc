// A flag that another thread can raise while this one is in a long loop and takes no message. The server uses shared
// memory for that, which a page gets only with headers that a static host does not set. So the flag is the address of
// an empty blob: any tab can revoke it, and a worker can see at once whether it still leads anywhere.

/** A look costs about a millisecond. */
const MILLISECONDS_BETWEEN_LOOKS = 50;

function leadsSomewhere(address: string): boolean {
  try {
    const request = new XMLHttpRequest();
    request.open("GET", address, false);
    request.send();
    return request.status === 200;
  } catch {
    return false;
  }
}

/** Without a type, Firefox reads it as XML and logs an error at each look. */
function newAddress(): string {
  return URL.createObjectURL(new Blob([" "], { type: "text/plain" }));
}

/**
 * Nobody revokes this one. If it leads nowhere either, the tab is closing or the host's policy forbids the look, and
 * neither means Stop.
 */
const NEVER_REVOKED = newAddress();

export class StopFlag {
  readonly address = newAddress();
  private lookedAt = performance.now();
  private wasRaised = false;

  get isRaised(): boolean {
    const isDue = performance.now() - this.lookedAt >= MILLISECONDS_BETWEEN_LOOKS;
    if (isDue && !this.wasRaised) {
      this.wasRaised = !leadsSomewhere(this.address) && leadsSomewhere(NEVER_REVOKED);
      this.lookedAt = performance.now();
    }
    return this.wasRaised;
  }

  dispose(): void {
    URL.revokeObjectURL(this.address);
  }
}
