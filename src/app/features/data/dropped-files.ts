// Files dropped anywhere in the app go to the import. A browser would otherwise leave the page to show them.
import { useEffect } from "react";
import { useLocation } from "wouter";
import { create } from "zustand";

/** The files of the import being prepared. */
export const useChosenFiles = create<{ files: File[] }>(() => ({ files: [] }));

/** A file that is chosen again, mended perhaps, replaces the earlier one. */
export function chooseFiles([...added]: Iterable<File>): void {
  const kept = useChosenFiles.getState().files.filter(({ name }) => !added.some((file) => file.name === name));
  useChosenFiles.setState({ files: [...kept, ...added] });
}

export function useDroppedFiles(): void {
  const [, navigate] = useLocation();
  useEffect(() => {
    const onDrag = (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      if (event.type !== "drop") return;
      chooseFiles(event.dataTransfer.files);
      navigate("/data");
    };
    const stop = new AbortController();
    for (const type of ["dragover", "drop"] as const)
      addEventListener(type, onDrag, { signal: stop.signal, capture: true });
    return () => stop.abort();
  }, [navigate]);
}
