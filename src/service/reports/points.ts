// The points that a company wins and loses on each input of a rating, down to the researched answers.
import type { Steps } from "../../answers/steps";
import { agrees, UNKNOWN, type Value } from "../../answers/values";
import type { PlacedAnswer, Points, PointsRow } from "../../api/companies";
import { applyOptions, NO_RESULT, RESULT_UNKNOWN } from "../../calculate/gather/inputs";
import { kindOfForm } from "../../formula/forms/form";
import { sharesOf } from "../../formula/forms/rating";
import { RefusedError } from "../errors";
import type { Db } from "../store/database";
import type { StoredMetric } from "../store/metrics";
import { creditsOf } from "./credits";
import { candidatesFor, formValue } from "./form-values";
import { gainsOf } from "./gains";
import { type Method, RatingTree, type TreeNode } from "./rating-tree";

/** Beyond these, a formula that has been listed already is not opened again. */
const MOST_ROWS = 3000;

/** How an input counts in the result above it. */
interface Counting {
  /** From 0 to 1. */
  share?: number;
  /** What a gap or Unknown is replaced with; `null` leaves it out. */
  standIn?: Value | null;
  value?: number;
}

/** In a score, no input has a share: its points are not made of the input's. */
function countings({ method, inputs, result }: TreeNode): Counting[] {
  if (!method) return [];
  const { form, references } = method;
  const applied = references.map((reference, at) => applyOptions(inputs[at].value, reference));
  const first = applied.findIndex(({ argument }) => argument !== null);
  const weights = applied.map(({ argument }, at) =>
    form.kind === "rating"
      ? argument === null
        ? 0
        : form.parts[at].weight.value
      : Number(form.kind === "descendant" && at === first),
  );
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  return applied.map(({ argument, met }, at) => {
    const { value } = inputs[at];
    const isReplaced =
      form.kind === "rating" &&
      (value === null || value === UNKNOWN) &&
      argument !== value &&
      !(met & (NO_RESULT | RESULT_UNKNOWN));
    const isLeftOut = form.kind === "rating" && argument === null;
    const counts =
      typeof result === "number" && typeof argument === "number" && (form.kind === "rating" || weights[at] > 0);
    return {
      standIn: isReplaced || isLeftOut ? (argument as Value | null) : undefined,
      ...(counts && { share: weights[at] / total, value: argument }),
    };
  });
}

/** What each input adds to a rating's result. */
export function contributions(node: TreeNode): number[] | undefined {
  const isSum = node.method?.form.kind === "rating" && !node.answer.override && typeof node.result === "number";
  return isSum ? countings(node).map(({ share = 0, value = 0 }) => share * value) : undefined;
}

type Ceiling = Pick<PointsRow, "most" | "isMostSeen">;

function mostOfScore({ form, references }: Method): number | undefined {
  if (form.kind === "rating" || form.kind === "descendant") return undefined;
  const points = candidatesFor(form, references[0].metric as StoredMetric)
    .map(({ to, tried }) => formValue(form, references, [tried ?? to]))
    .filter((value) => typeof value === "number");
  return points.length ? Math.max(...points) : undefined;
}

class Ceilings {
  private readonly known = new Map<TreeNode, Ceiling>();

  constructor(private readonly tree: RatingTree) {}

  /** A rating's is made of those inputs that count in it, so that its points won and lost add up to it. */
  *of(node: TreeNode): Steps<Ceiling> {
    const ceiling = this.known.get(node) ?? (yield* this.workOut(node));
    this.known.set(node, ceiling);
    return ceiling;
  }

  private *workOut(node: TreeNode): Steps<Ceiling> {
    const { method, inputs, result } = node;
    const ofScore = method && mostOfScore(method);
    if (ofScore !== undefined) return { most: Math.max(ofScore, typeof result === "number" ? result : ofScore) };
    const counted = countings(node);
    let shares = counted.map(({ share }) => share);
    if (method?.form.kind === "rating" && typeof result !== "number") shares = sharesOf(method.form);
    if (!shares.some(Boolean)) return { most: yield* this.tree.highestOf(node), isMostSeen: true };
    let most = 0;
    for (const [at, { node: input }] of inputs.entries()) {
      const own = [input && shares[at] ? (yield* this.of(input)).most : undefined, counted[at].value].filter(
        (value) => value !== undefined,
      );
      most += (shares[at] ?? 0) * (own.length ? Math.max(...own) : 0);
    }
    return { most };
  }
}

function kindOf({ metric, method }: TreeNode): PointsRow["kind"] {
  if (!method) return metric.isFormula ? "formula" : "researched";
  return kindOfForm(method.form).toLowerCase() as PointsRow["kind"];
}

/** The gap is halved on the way, since it may overflow where its share does not. */
function pointsLost(share: number, most: number, value: number): number {
  return share * (most / 2 - value / 2) * 2;
}

/** JSON would turn such a figure into null, which reads as "no points". */
function refuseOverflow({ metric, company, year }: PlacedAnswer, figures: (number | undefined)[]): void {
  if (figures.every((figure) => figure === undefined || Number.isFinite(figure))) return;
  throw new RefusedError(
    `The points of ${company} for ${metric} in ${year} are beyond the largest number, about 1.8e308. Check that metric's highest and lowest answers.`,
  );
}

export function* pointsOf(db: Db, metric: StoredMetric, company: number, year: number): Steps<Points> {
  const tree = new RatingTree(db);
  const ceilings = new Ceilings(tree);
  const top = yield* tree.nodeAt(metric, company, year);
  const rows: PointsRow[] = [];
  const listed = new Set<TreeNode>();

  function* add(node: TreeNode, id: string, depth: number, { share, value, standIn }: Counting): Steps<void> {
    const kind = kindOf(node);
    const only = kind === "score" ? node.inputs[0].node : undefined;
    const scored = only?.metric.isFormula ? undefined : only?.answer;
    const row: PointsRow = { ...node.answer, id, depth, kind, scored, standIn };
    if (share !== undefined && value !== undefined) {
      const { most = value, isMostSeen } = yield* ceilings.of(node);
      const highest = Math.max(most, value);
      Object.assign(row, {
        share,
        most: highest,
        isMostSeen,
        won: share * value,
        lost: agrees(highest, value) ? 0 : pointsLost(share, highest, value),
      });
    }
    rows.push(row);
    if (scored || (listed.has(node) && rows.length > MOST_ROWS)) return;
    listed.add(node);
    // Beneath an override or a stand-in, the inputs are no part of what counts. The top shows its formula all the same.
    const passed = standIn !== undefined || (depth && node.answer.override) ? undefined : share;
    for (const [at, counting] of countings(node).entries()) {
      const input = node.inputs[at].node;
      const own = passed === undefined || counting.share === undefined ? undefined : passed * counting.share;
      if (input) yield* add(input, `${id}.${at}`, depth + 1, { ...counting, share: own });
    }
  }

  yield* add(top, "0", 0, typeof top.result === "number" ? { share: 1, value: top.result } : {});
  const gains = yield* gainsOf(tree, top);
  // From the end, so that an input is named before the rating that it spoils.
  for (const row of rows.toReversed()) refuseOverflow(row, [row.most, row.won, row.lost]);
  for (const gain of gains) refuseOverflow(gain, [gain.gain]);
  return { rows, gains, credits: creditsOf(db, [metric]) };
}
