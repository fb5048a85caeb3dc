import type { UseMutationResult, UseQueryResult } from "@tanstack/react-query";
import { counted } from "../../../answers/wording";
import type { Contents, Storage } from "../../../api/storage";
import { downloadFrom } from "../../state/download-link";
import { notify } from "../../state/notices";
import { useChange, useGet } from "../../state/queries";
import { useTab } from "../../state/tab";

export function useStorage(): UseQueryResult<Storage> {
  return useGet<Storage>("/api/storage", { refetchOnWindowFocus: true });
}

export function useSaveToFile(): UseMutationResult<string, Error, void> {
  return useChange(
    () => downloadFrom("/api/storage/file"),
    (name) => notify(`Saved ${name}. It is with your downloads.`),
  );
}

/** Some browsers ask the user, and others decide by how much the site is used. */
export async function askToPersist(): Promise<boolean> {
  const isPersistent = (await navigator.storage?.persist?.().catch(() => false)) === true;
  useTab.setState({ isPersistent });
  return isPersistent;
}

export function describeContents({ metrics, formulas, answers }: Contents): string {
  return `${counted(metrics, "metric")} (${counted(formulas, "formula")}) and ${counted(answers, "answer")}`;
}
