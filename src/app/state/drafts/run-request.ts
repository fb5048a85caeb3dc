// Carries a press of "Run" from a formula's page to its editor. It lives in memory, so no link can make it.
let asked: string | undefined;

export function askToRun(path: string): void {
  asked = path;
}

export function wasAskedToRun(path: string): boolean {
  return asked === path;
}

export function forgetRunRequest(): void {
  asked = undefined;
}
