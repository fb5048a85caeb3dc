// What the server is doing, and a way to stop it.
import type { ReactNode } from "react";
import { counted } from "../../../answers/wording";
import type { Progress } from "../../../api/data";
import { request } from "../../../api/request";
import { mayStop } from "../../../api/roles";
import { notify } from "../../state/notices";
import { useGet, useSession } from "../../state/queries";
import { Working } from "../../ui/states";

type Work = Progress["work"][number];

const useProgress = (refetchInterval: number): Progress | undefined =>
  useGet<Progress>("/api/progress", { refetchInterval, gcTime: 0 }).data;

function StopButton({ work }: { work: Work }): ReactNode {
  const stop = (): unknown =>
    request("DELETE", `/api/progress/${work.id}`).catch((error: Error) => notify(error.message, true));
  return mayStop(useSession().account, work) ? (
    <button type="button" className="small" aria-label={`Stop ${work.what}`} onClick={stop}>
      Stop
    </button>
  ) : null;
}

/** For a request that waits for the server: its own progress, or whose work it waits for. */
export function ServerProgress({ task }: { task: string }): ReactNode {
  const { account } = useSession();
  const progress = useProgress(400);
  const own = progress?.work.findLast(({ owner }) => owner === account.name);
  const running = progress?.work.find((work) => work.running);
  let shown = own?.running ? (progress?.task ?? task) : task;
  if (own && running && running !== own) {
    const others = (progress?.waiting ?? 1) - 1;
    shown = `Waiting for ${running.what}, by ${running.owner}${others ? `, with ${counted(others, "other request")} in the queue` : ""}`;
  }
  return (
    <Working task={shown} share={own && progress?.share}>
      {own && <StopButton work={own} />}
    </Working>
  );
}

export function WorkInProgress(): ReactNode {
  const progress = useProgress(1000);
  return progress?.work.length ? (
    <section className="stack padded" aria-label="Work in progress">
      {progress.work.map((work) => (
        <p key={work.id} className="line">
          <span className={work.running ? "badge formula" : "badge"}>{work.running ? "running" : "waiting"}</span>
          <span className="grow breaks">
            {work.owner}: {work.what} {work.running && <small>{progress.task}</small>}
          </span>
          <StopButton work={work} />
        </p>
      ))}
    </section>
  ) : null;
}
