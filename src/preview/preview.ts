// The live preview. Each edit is read, then the rows in view are calculated, then all rows, then what explains them.
// A newer text that can run abandons the work on an older one; a broken text leaves it, as the last good result.
import { type Column, EMPTY_COLUMN } from "../answers/column";
import { messageOf } from "../answers/wording";
import type { CatalogReply } from "../api/metrics";
import { ApiError } from "../api/request";
import { countBranches } from "../calculate/explain/branches";
import { runTests } from "../calculate/explain/formula-tests";
import { noticesOf } from "../calculate/explain/notices";
import { scopeOf } from "../calculate/gather/gather";
import type { Input } from "../calculate/gather/inputs";
import { answersOf, type Calculated, type Refusal, refusalFor, runAll, scriptOf } from "../calculate/run/calculate";
import { explainFailures } from "../calculate/run/failures";
import { applyOverrides } from "../calculate/run/overrides";
import { peerNotices } from "../calculate/run/peer-notices";
import type { Analysis } from "../formula/analyse";
import type { Program } from "../formula/compile/program";
import type { Sandbox } from "../sandbox/sandbox";
import { type Backend, DataCache, type LoadedCatalog } from "./data/data-cache";
import { Drafted } from "./data/drafted";
import { RefusedDraft } from "./data/refused-draft";
import type { ComparisonView, Edit, Place, PreviewState, ReferenceView, TableView } from "./messages";
import { gatherFirstRows } from "./run/first-rows";
import { read } from "./run/reading";
import type { Run } from "./run/run";
import { Comparison } from "./views/comparison";
import type { Choice } from "./views/sample";
import { compareWithStored, findBreaches, summarise } from "./views/summary";
import { isAbort, Viewport } from "./views/viewport";

const PROGRESS_MILLISECONDS = 150;
/** A quicker run is not announced, which would only flicker. */
const SLOW_MILLISECONDS = 300;
/** What explains a ranking waits this long, so as not to take a core from drawing it. */
const PAINT_MILLISECONDS = 40;

export class Preview {
  /** With the other drafts. */
  catalog?: LoadedCatalog;
  private stored?: LoadedCatalog;
  latest?: { edit: Edit; analysis?: Analysis };
  readonly data: DataCache;
  private readonly drafted: Drafted;
  private readonly comparison: Comparison;
  private readonly viewport: Viewport;
  private stop = new AbortController();
  private lastGood?: Run;
  private isBroken = false;
  /** Runs from the first edit that the summary does not show yet. */
  private slowness?: ReturnType<typeof setTimeout>;
  private reply?: CatalogReply;

  constructor(
    private readonly sandbox: Sandbox,
    backend: Backend,
    private readonly emit: (parts: PreviewState) => void,
  ) {
    this.data = new DataCache(backend);
    this.drafted = new Drafted(sandbox, this.data);
    this.comparison = new Comparison(this.data, backend, emit);
    this.viewport = new Viewport(sandbox, emit);
  }

  setCatalog(reply: CatalogReply): Promise<void> {
    this.reply = reply;
    return this.guarded(async () => {
      const catalog = await this.data.catalog(reply);
      if (this.reply !== reply) return;
      this.stored = catalog;
      this.catalog = catalog;
      if (this.latest) await this.edit(this.latest.edit);
    });
  }

  async edit(edit: Edit): Promise<void> {
    const catalog = this.stored && this.drafted.catalogFor(this.stored, edit);
    this.catalog = catalog;
    this.latest = { edit };
    if (edit.live) this.sandbox.warm();
    else this.forget();
    if (!catalog) return;
    const analysis = this.drafted.analysis("", edit, catalog);
    const { reading, program, views } = read(edit, analysis, catalog);
    this.latest = { edit, analysis };
    this.emit({ reading, refusal: undefined, fault: undefined });
    if (!edit.live) return this.guarded(() => this.comparison.setOwn({ catalog, name: edit.name }));
    this.isBroken = !program;
    if (!program) return this.guarded(async () => this.viewport.run?.outcomes && this.returnToLastGood());
    this.stop.abort();
    this.stop = new AbortController();
    const { signal } = this.stop;
    this.slowness ??= setTimeout(() => this.emit({ isCalculating: true }), SLOW_MILLISECONDS);
    await this.guarded(async () => {
      const refusal = await this.calculate(edit, catalog, program, views, signal);
      signal.throwIfAborted();
      this.emit({ progress: undefined, ...(this.latest?.edit === edit && { refusal }) });
      if (refusal || this.isBroken) await this.returnToLastGood();
    });
  }

  setView(view: TableView): Promise<void> {
    this.viewport.view = view;
    return this.refresh();
  }

  compare(view?: ComparisonView): Promise<void> {
    return this.guarded(() => this.comparison.setView(view));
  }

  /** From here on, moves are measured from today's results. */
  markResults(): Promise<void> {
    return this.guarded(() => this.comparison.markNow());
  }

  comparisonCsv(): Promise<string> {
    return this.comparison.csv();
  }

  async selectAt(position: number): Promise<void> {
    await this.guarded(() => this.viewport.selectAt(position));
    await this.refresh();
  }

  choose(choice: Choice): Promise<void> {
    this.viewport.choice = choice;
    return this.refresh();
  }

  /** Changes one of the sample's answers. */
  suppose(place: Place, key: string, value: Input): Promise<void> {
    const { choice } = this.viewport;
    return this.choose({ ...choice, place, whatIf: { ...choice.whatIf, [key]: value } });
  }

  private forget(): void {
    this.stop.abort();
    this.viewport.run = undefined;
    this.lastGood = undefined;
  }

  private async returnToLastGood(): Promise<void> {
    const { lastGood, viewport } = this;
    if (viewport.run === lastGood) return;
    this.stop.abort();
    this.stop = new AbortController();
    viewport.run = lastGood;
    this.emit(lastGood?.said ?? { page: undefined, sample: undefined, trace: undefined });
    await viewport.show(this.stop.signal);
  }

  private refresh(): Promise<void> {
    return this.guarded(() => this.viewport.show(this.stop.signal));
  }

  private async guarded(work: () => Promise<unknown>): Promise<void> {
    try {
      await work();
    } catch (thrown) {
      if (thrown instanceof ApiError && thrown.status === 409) this.emit({ outdated: this.reply?.revision });
      else if (!isAbort(thrown)) this.emit({ fault: messageOf(thrown), progress: undefined });
    }
  }

  private async calculate(
    edit: Edit,
    catalog: LoadedCatalog,
    program: Program,
    references: ReferenceView[],
    signal: AbortSignal,
  ): Promise<Refusal | undefined> {
    const { sandbox, viewport } = this;
    let run = undefined as Run | undefined;
    let reported = performance.now();
    const onProgress = (done: number, total: number): void => {
      if (performance.now() - reported < PROGRESS_MILLISECONDS) return;
      reported = performance.now();
      this.emit({ progress: done / total });
    };
    try {
      const { applicability } = edit;
      const script = scriptOf(program, catalog);
      const scopeIsFixed = scopeOf(catalog, applicability).fixed;
      const [own, ...inputs] = await Promise.all(
        [edit, ...program.references.map(({ metric }) => metric)].map(({ name }) => this.data.overrides(name, catalog)),
      );
      const overrides = { own, inputs };
      const show = (rows: Pick<Run, "gathered" | "firstRows">): Promise<Refusal | undefined> => {
        signal.throwIfAborted();
        run = { edit, catalog, program, references, script, scopeIsFixed, overrides, said: {}, ...rows };
        viewport.run = run;
        return viewport.show(signal);
      };
      signal.throwIfAborted();
      let gathered = this.data.ready(program.references, catalog, applicability);
      if (!gathered) {
        const wanted = { references: program.references, catalog, applicability };
        const first = edit.hidesRows ? undefined : await gatherFirstRows(this.data, wanted, viewport.shown);
        const early = first && (await show(first));
        if (early) return early;
        const loaded = await this.data.load(program.references, catalog);
        signal.throwIfAborted();
        gathered = await this.data.gathered(program.references, loaded, applicability);
      }
      const refusal = await show({ gathered });
      if (refusal || !run) return refusal;
      // The hint on a slow loop is for while it runs.
      const known = peerNotices(program, gathered);
      if (known.length) this.emit({ notices: { text: edit.text, list: known } });

      const outcomes = await runAll(sandbox, script, gathered, { signal, onProgress });
      await explainFailures(sandbox, program, script, gathered.columns, outcomes, signal);
      signal.throwIfAborted();
      run.overridden = own && applyOverrides(gathered, outcomes, own.column, catalog.companies.idCount);
      const calculated = { gathered, outcomes, overridden: run.overridden };
      let column: Column | undefined;
      const results = (): Column => (column ??= answersOf(calculated));
      // The ranking is what a person waits for, where the rows are hidden.
      const compare = (): Promise<void> =>
        this.guarded(() => this.comparison.setOwn({ catalog, name: edit.name, results }));
      if (edit.hidesRows) await compare();
      signal.throwIfAborted();
      const summary = summarise(run, outcomes);
      Object.assign(run, { outcomes, said: { summary } });
      // Half-typed text often runs and fails in every row. That is nothing to return to.
      if (summary.counts.known || !this.lastGood?.said.summary?.counts.known) this.lastGood = run;
      clearTimeout(this.slowness);
      this.slowness = undefined;
      this.emit({ summary, progress: undefined, isCalculating: false });
      await viewport.show(signal);
      signal.throwIfAborted();
      if (edit.hidesRows) await new Promise((resolve) => setTimeout(resolve, PAINT_MILLISECONDS));
      else void compare();
      signal.throwIfAborted();
      return await this.explain(run, calculated, signal);
    } catch (thrown) {
      if (thrown instanceof RefusedDraft) return thrown.refusalOf(program, catalog);
      return refusalFor(thrown, program, catalog, run?.gathered);
    }
  }

  private async explain(run: Run, calculated: Calculated, signal: AbortSignal): Promise<Refusal | undefined> {
    const { edit, catalog, program, script } = run;
    const { sandbox, data } = this;
    const emit = (parts: PreviewState): void => {
      signal.throwIfAborted();
      Object.assign(run.said, parts);
      this.emit(parts);
    };
    try {
      emit({ tests: await runTests(sandbox, program, script, edit.tests, run.scopeIsFixed, signal) });
    } catch (thrown) {
      const { line, message } = refusalFor(thrown, program, catalog);
      return { line, message: `In a test: ${message}` };
    }
    const saved = catalog.stored.get(edit.name);
    const stored = saved?.isFormula ? await data.column(saved) : EMPTY_COLUMN;
    emit({ changes: await compareWithStored(calculated, stored, catalog, signal) });

    run.branches = await countBranches(sandbox, program, script, calculated, signal);
    const { text } = edit;
    const counts = run.branches?.branches ?? [];
    emit({
      branches: { text, counts },
      notices: { text, list: noticesOf(program, calculated, counts) },
    });
    const { groups, rows } = await findBreaches(run, calculated.outcomes, await data.rules(), signal);
    run.breachRows = rows;
    emit({ breaches: groups });
    return this.viewport.view.filter && this.viewport.show(signal);
  }
}
