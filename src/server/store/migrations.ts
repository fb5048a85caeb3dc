/** Marks a file as Formula Lab's: "FLab". */
export const APPLICATION_ID = 0x464c6162;

/** A database's `user_version` is the number of these that it has had. Append only: never edit a released one. */
export const MIGRATIONS: readonly string[] = [
  `
  CREATE TABLE settings (key TEXT PRIMARY KEY, value TEXT NOT NULL) WITHOUT ROWID;

  -- Ids count from 0 without gaps, and a company is never deleted: columns use ids as positions.
  CREATE TABLE companies (id INTEGER PRIMARY KEY, name TEXT NOT NULL, key TEXT NOT NULL UNIQUE, sort_key TEXT NOT NULL);
  CREATE UNIQUE INDEX companies_by_name ON companies (sort_key);
  CREATE TABLE company_groups (key TEXT PRIMARY KEY, name TEXT NOT NULL, members TEXT NOT NULL);

  CREATE TABLE metrics (
    id INTEGER PRIMARY KEY AUTOINCREMENT, name TEXT NOT NULL, key TEXT NOT NULL UNIQUE, properties TEXT NOT NULL,
    stamp TEXT NOT NULL, answers INTEGER NOT NULL DEFAULT 0, first_year INTEGER, last_year INTEGER
  );
  -- A value is a REAL, a TEXT, or for a list its JSON as a BLOB.
  CREATE TABLE answers (
    metric INTEGER NOT NULL, company INTEGER NOT NULL, year INTEGER NOT NULL, value NOT NULL, source TEXT,
    PRIMARY KEY (metric, company, year)
  ) WITHOUT ROWID;
  -- Kept in step with answers, so that nothing has to count them.
  CREATE TABLE metric_years (
    metric INTEGER NOT NULL, year INTEGER NOT NULL,
    numbers INTEGER NOT NULL, texts INTEGER NOT NULL, lists INTEGER NOT NULL, unknowns INTEGER NOT NULL,
    PRIMARY KEY (metric, year)
  ) WITHOUT ROWID;
  CREATE INDEX metric_years_by_year ON metric_years (year);
  -- Under the forward metric only. The counts of both directions are in answers.
  CREATE TABLE relationships (
    metric INTEGER NOT NULL, subject INTEGER NOT NULL, year INTEGER NOT NULL, object INTEGER NOT NULL,
    value NOT NULL, source TEXT,
    PRIMARY KEY (metric, subject, year, object)
  ) WITHOUT ROWID;
  CREATE INDEX relationships_by_object ON relationships (metric, object, year);

  -- signature sums up all that the stored answers were calculated from, apart from other answers.
  CREATE TABLE formulas (metric INTEGER PRIMARY KEY, version INTEGER NOT NULL, signature TEXT, refusal TEXT, uses TEXT NOT NULL);
  CREATE TABLE versions (
    metric INTEGER NOT NULL, version INTEGER NOT NULL, content TEXT NOT NULL,
    author TEXT NOT NULL, approver TEXT, note TEXT NOT NULL, at TEXT NOT NULL,
    PRIMARY KEY (metric, version)
  );
  CREATE TABLE failures (
    metric INTEGER NOT NULL, company INTEGER NOT NULL, year INTEGER NOT NULL, line INTEGER NOT NULL, message TEXT NOT NULL,
    PRIMARY KEY (metric, company, year)
  ) WITHOUT ROWID;

  CREATE TABLE proposals (
    id INTEGER PRIMARY KEY, name TEXT NOT NULL, base_version INTEGER NOT NULL, content TEXT NOT NULL,
    author TEXT NOT NULL, note TEXT NOT NULL, status TEXT NOT NULL, at TEXT NOT NULL
  );
  CREATE TABLE comments (
    id INTEGER PRIMARY KEY, proposal INTEGER NOT NULL REFERENCES proposals,
    author TEXT NOT NULL, kind TEXT NOT NULL, text TEXT NOT NULL, at TEXT NOT NULL
  );
  CREATE INDEX comments_by_proposal ON comments (proposal);

  CREATE TABLE users (key TEXT PRIMARY KEY, name TEXT NOT NULL, role TEXT NOT NULL, password TEXT NOT NULL);
  -- Sessions expire and API tokens do not. Only hashes are kept.
  CREATE TABLE secrets (
    id INTEGER PRIMARY KEY AUTOINCREMENT, hash TEXT NOT NULL UNIQUE, user TEXT NOT NULL REFERENCES users ON DELETE CASCADE,
    label TEXT NOT NULL, at TEXT NOT NULL, expires TEXT
  );

  -- Every version of every rule; a version without content marks its removal.
  CREATE TABLE rules (key TEXT NOT NULL, version INTEGER NOT NULL, content TEXT, PRIMARY KEY (key, version));
  CREATE TABLE validations (id INTEGER PRIMARY KEY, at TEXT NOT NULL, entry TEXT NOT NULL);
  CREATE TABLE activity (id INTEGER PRIMARY KEY, at TEXT NOT NULL, actor TEXT NOT NULL, what TEXT NOT NULL);
  `,
];
