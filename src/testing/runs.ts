/** How many cases a property test tries. The quick tests take the first tenth of the same seeded cases. */
export function runs(all: number): number {
  return import.meta.env.MODE === "quick" ? Math.ceil(all / 10) : all;
}
