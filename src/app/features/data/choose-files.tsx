import type { ReactNode } from "react";
import { chooseFiles } from "./dropped-files";

/** Adds files to the import being prepared. It belongs in a `.drop-zone`. */
export function ChooseFiles({ onChosen }: { onChosen?: () => void }): ReactNode {
  return (
    <label className="button">
      Choose files
      <input
        className="unseen"
        type="file"
        multiple
        onChange={({ target }) => {
          chooseFiles(target.files ?? []);
          target.value = "";
          onChosen?.();
        }}
      />
    </label>
  );
}
