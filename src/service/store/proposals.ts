import { nameKey } from "../../answers/names";
import { contentOf, formulasOf, proposedFormula } from "../../api/content";
import { isPending } from "../../api/pending";
import type { Comment, Look, Pending, Proposal, ProposedFormula } from "../../api/proposals";
import { type Db, now } from "./database";
import { type AsProposed, getSetting, setSetting } from "./settings";

type Row = Pick<Proposal, "id" | "name" | "baseVersion" | "author" | "note" | "status" | "at"> & {
  content: string;
  others: string;
};

const PROPOSALS =
  "SELECT id, name, base_version AS baseVersion, content, others, author, note, status, at FROM proposals";
const PENDING = "status IN ('open', 'changes requested')";

function proposalOf({ content, others, ...row }: Row): Proposal {
  return { ...row, ...JSON.parse(content), others: JSON.parse(others) };
}

export function findProposal(db: Db, id: number): Proposal | undefined {
  const row = db.sql<Row>(`${PROPOSALS} WHERE id = ?`).get(id);
  return row && proposalOf(row);
}

/** All that are pending, then the latest closed ones. */
export function listProposals(db: Db, closed = 100): Proposal[] {
  const pending = db.sql<Row>(`${PROPOSALS} WHERE ${PENDING} ORDER BY id DESC`).all();
  return [...pending, ...db.sql<Row>(`${PROPOSALS} WHERE NOT ${PENDING} ORDER BY id DESC LIMIT ?`).all(closed)].map(
    proposalOf,
  );
}

export function listPending(db: Db): Pending[] {
  const rows = db.sql<Omit<Pending, "names"> & { name: string; names: string }>(
    `SELECT id, author, note, status, at, name, (SELECT json_group_array(value ->> 'name') FROM json_each(others)) AS names,
     (SELECT count(*) FROM comments WHERE proposal = proposals.id) AS comments FROM proposals WHERE ${PENDING} ORDER BY id DESC`,
  );
  return rows.all().map(({ name, names, ...row }) => ({ ...row, names: [name, ...JSON.parse(names)] }));
}

/** Gives each of a proposal's formulas what `change` makes of it. */
export function rewriteProposal(
  db: Db,
  proposal: Proposal,
  change: (formula: ProposedFormula, index: number) => ProposedFormula,
): void {
  const [first, ...others] = formulasOf(proposal).map(change);
  putProposal(db, { ...proposal, ...first, others });
}

/** For a proposal that reads something which is gone: the last entry after which its names meant what they should. */
export function strandedSince(db: Db, id: number): number | undefined {
  return getSetting(db, "strandedProposals")?.[id];
}

export function setStranded(db: Db, id: number, since: number | undefined): void {
  if (since !== strandedSince(db, id))
    setSetting(db, "strandedProposals", { ...getSetting(db, "strandedProposals"), [id]: since });
}

export function formulasAsProposed(db: Db, id: number): AsProposed[] {
  return getSetting(db, "respeltProposals")?.[id] ?? [];
}

export function setFormulasAsProposed(db: Db, id: number, formulas: AsProposed[]): void {
  if (!formulas.length && !formulasAsProposed(db, id).length) return;
  const all = getSetting(db, "respeltProposals");
  setSetting(db, "respeltProposals", { ...all, [id]: formulas.length ? formulas : undefined });
}

/** Notes what an account sees. Gives what it saw the last time that the proposal was otherwise. */
export function noteLook(db: Db, proposal: Proposal, account: string): Look | undefined {
  const key = [proposal.id, nameKey(account)];
  const row = db
    .sql<{ latest: string; earlier: string | null }>(
      "SELECT latest, earlier FROM looks WHERE proposal = ? AND account = ?",
    )
    .get(...key);
  const textAt = (at: string): string =>
    JSON.stringify({ at, note: proposal.note, formulas: formulasOf(proposal) } satisfies Look);
  const earlier = row && (row.latest === textAt(JSON.parse(row.latest).at) ? row.earlier : row.latest);
  db.sql("INSERT OR REPLACE INTO looks VALUES (?, ?, ?, ?)").run(...key, textAt(now()), earlier ?? null);
  return earlier ? JSON.parse(earlier) : undefined;
}

/** Without an id, it is added. */
export function putProposal(db: Db, proposal: Omit<Proposal, "id"> & { id?: number }): number {
  const { id, name, baseVersion, author, note, status, at } = proposal;
  if (id && !isPending(proposal)) {
    db.sql("DELETE FROM looks WHERE proposal = ?").run(id);
    setFormulasAsProposed(db, id, []);
  }
  return db
    .sql<number>(
      `INSERT INTO proposals VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?) ON CONFLICT DO UPDATE SET name = excluded.name, base_version = excluded.base_version,
       content = excluded.content, others = excluded.others, note = excluded.note, status = excluded.status, at = excluded.at RETURNING id`,
    )
    .pluck()
    .get(
      id ?? null,
      name,
      baseVersion,
      JSON.stringify(contentOf(proposal)),
      author,
      note,
      status,
      at,
      JSON.stringify(proposal.others.map(proposedFormula)),
    ) as number;
}

export function listComments(db: Db, proposal: number): Comment[] {
  return db
    .sql<Comment>("SELECT id, author, kind, text, at FROM comments WHERE proposal = ? ORDER BY id")
    .all(proposal);
}

export function addComment(db: Db, proposal: number, author: string, kind: Comment["kind"], text = ""): void {
  db.sql("INSERT INTO comments (proposal, author, kind, text, at) VALUES (?, ?, ?, ?, ?)").run(
    proposal,
    author,
    kind,
    text,
    now(),
  );
}
