// Files dropped anywhere in the app go to the import. A browser would otherwise leave the page to show them.
import { useEffect } from "react";
import { useLocation } from "wouter";
import { create } from "zustand";
import { isDataFile, isLeftOutOfFolders } from "../../../files/folder-files";
import { notify } from "../../state/notices";

/** The files of the import being prepared. */
export const useChosenFiles = create<{ files: File[] }>(() => ({ files: [] }));

/** A file that is chosen again, mended perhaps, replaces the earlier one. */
export function chooseFiles([...added]: Iterable<File>): void {
  const kept = useChosenFiles.getState().files.filter(({ name }) => !added.some((file) => file.name === name));
  useChosenFiles.setState({ files: [...kept, ...added] });
}

/** The files in a folder and below, as the command line finds them. */
async function filesIn(folder: FileSystemDirectoryEntry): Promise<File[]> {
  const files: File[] = [];
  const reader = folder.createReader();
  const more = (): Promise<FileSystemEntry[]> => new Promise((resolve, reject) => reader.readEntries(resolve, reject));
  for (let entries = await more(); entries.length; entries = await more()) {
    for (const entry of entries.filter(({ name }) => !isLeftOutOfFolders(name))) {
      if (entry.isDirectory) files.push(...(await filesIn(entry as FileSystemDirectoryEntry)));
      else if (isDataFile(entry.name))
        files.push(await new Promise((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject)));
    }
  }
  return files;
}

async function chooseDropped({ items }: DataTransfer): Promise<void> {
  // The items can be read only during the event.
  const dropped = [...items].map((item) => ({ entry: item.webkitGetAsEntry(), file: item.getAsFile() }));
  const files: File[] = [];
  for (const { entry, file } of dropped) {
    if (!entry?.isDirectory) {
      if (file) files.push(file);
      continue;
    }
    const inside = await filesIn(entry as FileSystemDirectoryEntry).catch(() => undefined);
    if (inside?.length) files.push(...inside);
    else
      notify(
        `The folder ${entry.name} ${inside ? "has no CSV, TSV, .xlsx, JSON or .coffee file" : "can't be read"}.`,
        true,
      );
  }
  chooseFiles(files);
}

export function useDroppedFiles(): void {
  const [, navigate] = useLocation();
  useEffect(() => {
    const onDrag = (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      if (event.type !== "drop") return;
      void chooseDropped(event.dataTransfer);
      navigate("/data");
    };
    const stop = new AbortController();
    for (const type of ["dragover", "drop"] as const)
      addEventListener(type, onDrag, { signal: stop.signal, capture: true });
    return () => stop.abort();
  }, [navigate]);
}
