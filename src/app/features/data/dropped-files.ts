// Files dropped anywhere in the app go to the import. A browser would otherwise leave the page to show them.

import { useEffect } from "react";
import { useLocation } from "wouter";
import { create } from "zustand";
import { isDataFile, isLeftOutOfFolders } from "../../../files/folder-files";
import { notify } from "../../state/notices";
import { STORAGE_PATH } from "../../state/paths";
import { useTab } from "../../state/tab";

/** Where the data is kept in the browser, such a file is opened and not imported. */
const DATABASE_ENDING = /\.(?:db|sqlite3?)$/i;

/** The files of the import being prepared. */
export const useChosenFiles = create<{ files: File[] }>(() => ({ files: [] }));

/** A file that is chosen again, mended perhaps, replaces the earlier one. */
export function chooseFiles([...added]: Iterable<File>): void {
  const kept = useChosenFiles.getState().files.filter(({ name }) => !added.some((file) => file.name === name));
  useChosenFiles.setState({ files: [...kept, ...added] });
}

/** The files in a folder and below, as the command line finds them. Those of inner folders are named by their path. */
async function filesIn(folder: FileSystemDirectoryEntry, path = ""): Promise<File[]> {
  const files: File[] = [];
  const reader = folder.createReader();
  const more = (): Promise<FileSystemEntry[]> => new Promise((resolve, reject) => reader.readEntries(resolve, reject));
  for (let entries = await more(); entries.length; entries = await more()) {
    for (const entry of entries.filter(({ name }) => !isLeftOutOfFolders(name))) {
      if (entry.isDirectory) files.push(...(await filesIn(entry as FileSystemDirectoryEntry, `${path}${entry.name}/`)));
      else if (isDataFile(entry.name)) {
        const file = await new Promise<File>((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject));
        files.push(path ? new File([file], path + file.name, { lastModified: file.lastModified }) : file);
      }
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
    const inside = await filesIn(entry as FileSystemDirectoryEntry, dropped.length > 1 ? `${entry.name}/` : "").catch(
      () => undefined,
    );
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
      const [first, second] = event.dataTransfer.files;
      if (IS_STATIC && first && !second && DATABASE_ENDING.test(first.name)) {
        useTab.setState({ fileToOpen: first });
        navigate(STORAGE_PATH);
        return;
      }
      void chooseDropped(event.dataTransfer);
      navigate("/data");
    };
    const stop = new AbortController();
    for (const type of ["dragover", "drop"] as const)
      addEventListener(type, onDrag, { signal: stop.signal, capture: true });
    return () => stop.abort();
  }, [navigate]);
}
