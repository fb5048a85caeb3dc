// Performs the jobs in the worker that holds the database, between the reads.
import type { WorkNews } from "../api/channel-messages";
import { LOCAL_USER } from "../api/roles";
import type { Opened } from "../api/storage";
import { browserSandbox } from "../sandbox/browser-sandbox";
import type { Context } from "../service/writer/change";
import { type AnyJob, JOBS } from "../service/writer/jobs";
import { performJob } from "../service/writer/perform";
import { stoppedBy } from "../service/writer/queue";
import { upgradeStored } from "../service/writer/upgrade-answers";
import { Writer } from "../service/writer/writer";
import { StopFlag } from "./stop-flag";
import { openDatabaseFile } from "./storage/open-file";
import { noteAsSaved, type Store } from "./storage/store";
import type { Turns } from "./turns";
import type { ChosenFiles } from "./uploads";

interface LocalContext extends Context {
  store: Store;
  uploads: ChosenFiles;
}

const LOCAL_JOBS = {
  ...JOBS,
  /** If it fails, the store is not used, so that nobody sees an earlier release's answers. */
  async upgrade(context: LocalContext): Promise<void> {
    if (context.store.isUsable) await upgradeStored(context).catch((thrown) => context.store.giveUp(thrown));
  },
  openDatabaseFile: (context: LocalContext, upload: string, apply: boolean): Promise<Opened> =>
    openDatabaseFile(context, context.store, context.uploads.file(upload), apply),
  noteAsSaved: ({ db }: LocalContext, revision: string): Promise<void> =>
    db.write(() => noteAsSaved(db, new Date(), revision)),
};

export type LocalJobs = typeof LOCAL_JOBS;

export class LocalWriter extends Writer<LocalJobs> {
  /** Its worker starts with the first formula that is run. */
  private readonly sandbox = browserSandbox();
  private stopFlag?: StopFlag;

  constructor(
    private readonly store: Store,
    private readonly uploads: ChosenFiles,
    private readonly turns: Turns,
    private readonly onNews: (news: WorkNews) => void,
  ) {
    super();
    this.queue.onChange = () => this.tell();
  }

  tell(): void {
    const isChanging = this.queue.tickets.some(({ owner, isPreview }) => owner && !isPreview);
    this.onNews({ progress: this.progress, isChanging, stopFlag: this.stopFlag?.address });
  }

  protected async perform(name: keyof LocalJobs, values: unknown[], cancel: AbortSignal): Promise<unknown> {
    const { store, uploads, sandbox } = this;
    const endTurn = await this.turns.take("change");
    const flag = new StopFlag();
    this.stopFlag = flag;
    this.tell();
    const isCancelled = (): boolean => {
      if (flag.isRaised) this.queue.cancelRunning(stoppedBy(LOCAL_USER));
      return cancel.aborted;
    };
    const onProgress = (task: string, share?: number): void => {
      this.task = { task, share };
      this.tell();
    };
    const openFile = (id: string): ReturnType<ChosenFiles["open"]> => uploads.open(id);
    const context = { db: store.writing, store, uploads, sandbox, openFile, warn: console.warn };
    const job = LOCAL_JOBS[name] as AnyJob;
    try {
      return await performJob((control) => job({ ...context, ...control }, ...values), { isCancelled, onProgress });
    } finally {
      flag.dispose();
      this.stopFlag = undefined;
      store.freeLog();
      endTurn();
    }
  }
}
