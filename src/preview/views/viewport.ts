// Keeps the table's rows and the sample in step with a run, with scrolling, and with what is selected.

import { traceRow } from "../../calculate/explain/trace";
import type { Refusal } from "../../calculate/run/calculate";
import type { Sandbox } from "../../sandbox/sandbox";
import type { Page, Place, PreviewState, TableView } from "../messages";
import type { Shown } from "../run/first-rows";
import type { Run } from "../run/run";
import { pageOf } from "./page";
import { RowOrder } from "./row-order";
import { type Choice, placeOf, sampleOf } from "./sample";

export function isAbort(thrown: unknown): boolean {
  return thrown instanceof Error && thrown.name === "AbortError";
}

export class Viewport {
  view: TableView = { search: "", first: 0, count: 20 };
  choice: Choice = { whatIf: {} };
  run?: Run;
  private last: { page?: Page; sample?: Place } = {};
  private readonly order = new RowOrder();
  private latest?: object;
  private traced?: { run: Run; choice: Choice };

  constructor(
    private readonly sandbox: Sandbox,
    private readonly emit: (parts: PreviewState) => void,
  ) {}

  get shown(): Shown {
    return { view: this.view, choice: this.choice, page: this.last.page, place: this.choice.place ?? this.last.sample };
  }

  async selectAt(position: number): Promise<void> {
    const { run } = this;
    const row = run && (run.firstRows?.order ?? (await this.order.of(run, this.view)))[position];
    if (run && row !== undefined && row >= 0) this.choice = { place: placeOf(run, row), whatIf: {} };
  }

  /** Only the latest call shows anything. Gives the refusal, if a row in view hits a limit. */
  async show(signal: AbortSignal): Promise<Refusal | undefined> {
    const { run, view, choice, sandbox } = this;
    if (!run || run.edit.hidesRows) return undefined;
    const call = {};
    this.latest = call;
    const isLate = (): boolean => this.latest !== call;
    const order = await this.orderOf(run, view);
    if (!order || isLate()) return undefined;
    const page = await pageOf(sandbox, run, order, view, signal);
    if ("message" in page) return page;
    const sampled = isLate() ? undefined : await sampleOf(sandbox, run, choice, order, signal);
    if (isLate()) return undefined;
    this.last = { page, sample: sampled?.sample };
    this.emit({ page, sample: sampled?.sample, ...(run.outcomes && { series: sampled?.series }) });

    if (this.traced?.run === run && this.traced.choice === choice) return undefined;
    const trace = sampled?.traceable && (await traceRow(sandbox, run.program, run.script, sampled.traceable, signal));
    if (isLate()) return undefined;
    this.traced = { run, choice };
    this.emit({ trace: trace && { ...trace, text: run.edit.text } });
    return undefined;
  }

  private async orderOf(run: Run, view: TableView): Promise<Int32Array | undefined> {
    if (run.firstRows)
      return run.firstRows.view === view && run.firstRows.choice === this.choice ? run.firstRows.order : undefined;
    try {
      return await this.order.of(run, view);
    } catch (thrown) {
      if (isAbort(thrown)) return undefined;
      throw thrown;
    }
  }
}
