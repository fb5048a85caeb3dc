import type { ReactNode } from "react";
import { notify } from "../../state/notices";
import { useSaveToFile } from "./use-storage";

export function SaveToFile({ className }: { className?: string }): ReactNode {
  const save = useSaveToFile();
  const onError = (error: Error): void => notify(`The file could not be made. ${error.message}`, true);
  return (
    <button
      type="button"
      className={className}
      disabled={save.isPending}
      onClick={() => save.mutate(undefined, { onError })}
    >
      Save to a file
    </button>
  );
}
