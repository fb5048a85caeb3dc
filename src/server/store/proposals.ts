import type { Comment, Proposal } from "../../api/proposals";
import { type Db, now } from "./database";
import { contentOf } from "./formulas";

type Row = Pick<Proposal, "id" | "name" | "baseVersion" | "author" | "note" | "status" | "at"> & { content: string };

const PROPOSALS = "SELECT id, name, base_version AS baseVersion, content, author, note, status, at FROM proposals";
const PENDING = "status IN ('open', 'changes requested')";

function proposalOf({ content, ...row }: Row): Proposal {
  return { ...row, ...JSON.parse(content) };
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

/** Without an id, it is added. */
export function putProposal(db: Db, proposal: Omit<Proposal, "id"> & { id?: number }): number {
  const { id, name, baseVersion, author, note, status, at } = proposal;
  return db
    .sql<number>(
      `INSERT INTO proposals VALUES (?, ?, ?, ?, ?, ?, ?, ?) ON CONFLICT DO UPDATE SET name = excluded.name, base_version = excluded.base_version,
       content = excluded.content, note = excluded.note, status = excluded.status, at = excluded.at RETURNING id`,
    )
    .pluck()
    .get(id ?? null, name, baseVersion, JSON.stringify(contentOf(proposal)), author, note, status, at) as number;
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
