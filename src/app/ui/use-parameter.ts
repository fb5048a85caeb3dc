import { useSearchParams } from "wouter";

/** A value kept in the address, such as the open tab. */
export function useParameter(key: string, usual = ""): [string, (value: string) => void] {
  const [parameters, setParameters] = useSearchParams();
  const set = (value: string): void => {
    const next = new URLSearchParams(location.search);
    if (value === usual) next.delete(key);
    else next.set(key, value);
    setParameters(next, { replace: true });
  };
  return [parameters.get(key) ?? usual, set];
}
