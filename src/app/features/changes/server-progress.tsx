import type { ReactNode } from "react";
import { counted } from "../../../answers/wording";
import type { Progress } from "../../../api/data";
import { useGet } from "../../state/queries";
import { Working } from "../../ui/states";

/** What the server is doing, while a request waits for it. */
export function ServerProgress({ task }: { task: string }): ReactNode {
  const { data } = useGet<Progress>("/api/progress", { refetchInterval: 400, gcTime: 0 });
  const queue = data?.waiting ? `, with ${counted(data.waiting, "change")} waiting` : "";
  return <Working task={(data?.task ?? task) + queue} share={data?.share} />;
}
