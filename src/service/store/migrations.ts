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
  `
  -- A removed company keeps its row, so that its id keeps its meaning in columns and in the history.
  ALTER TABLE companies ADD COLUMN removed INTEGER NOT NULL DEFAULT 0;
  CREATE INDEX removed_companies ON companies (id) WHERE removed;
  UPDATE OR IGNORE companies SET name = '(no name)', key = '(no name)', sort_key = '(no name)' || char(1) || '(no name)'
    WHERE name = '';

  ALTER TABLE activity ADD COLUMN reason TEXT;
  -- The counts are set for a change of data, and undo_role for as long as it can be undone.
  ALTER TABLE activity ADD COLUMN added INTEGER;
  ALTER TABLE activity ADD COLUMN changed INTEGER;
  ALTER TABLE activity ADD COLUMN removed INTEGER;
  ALTER TABLE activity ADD COLUMN undo_role TEXT;
  ALTER TABLE activity ADD COLUMN undoes INTEGER;
  ALTER TABLE activity ADD COLUMN in_part INTEGER;
  CREATE INDEX activity_by_undone ON activity (undoes) WHERE undoes IS NOT NULL;

  -- Researched answers or relationships before and after a change, in blocks: see cell-block.ts.
  CREATE TABLE changed_cells (
    id INTEGER PRIMARY KEY, activity INTEGER NOT NULL, metric INTEGER NOT NULL, metric_name TEXT NOT NULL,
    relationships INTEGER NOT NULL, first_company INTEGER NOT NULL, last_company INTEGER NOT NULL, size INTEGER NOT NULL,
    added INTEGER NOT NULL, changed INTEGER NOT NULL, removed INTEGER NOT NULL, dictionary TEXT NOT NULL, bytes BLOB NOT NULL
  );
  CREATE INDEX changed_cells_by_activity ON changed_cells (activity, metric);
  CREATE INDEX changed_cells_by_metric ON changed_cells (metric, first_company, last_company);
  -- All else that a change altered, as JSON: see outline.ts.
  CREATE TABLE changed_parts (
    activity INTEGER NOT NULL, kind TEXT NOT NULL, key TEXT NOT NULL, before TEXT, after TEXT,
    PRIMARY KEY (activity, kind, key)
  );

  -- Schema 1 could hold an inverse that does not point back, such as a formula, and counts among that one's answers.
  UPDATE formulas SET signature = NULL
    WHERE metric IN (SELECT id FROM metrics WHERE key IN (SELECT name_key(properties ->> 'inverse') FROM metrics));
  UPDATE metrics SET properties = json_remove(properties, '$.inverse', '$.isInverse')
    WHERE properties ->> 'inverse' IS NOT NULL AND NOT EXISTS (
      SELECT 1 FROM metrics other WHERE other.key = name_key(metrics.properties ->> 'inverse')
        AND other.id != metrics.id AND name_key(other.properties ->> 'inverse') = metrics.key);
  `,
  `
  -- A copy of a large metric's answers that is quick to read: see columns.ts. Any block may be missing.
  CREATE TABLE column_blocks (
    metric INTEGER NOT NULL, block INTEGER NOT NULL, size INTEGER NOT NULL, dictionary TEXT NOT NULL, bytes BLOB NOT NULL,
    PRIMARY KEY (metric, block)
  );
  `,
  `
  -- A hybrid formula's researched answers. Its rows in answers have them in place of the results, which are kept here.
  CREATE TABLE overrides (
    metric INTEGER NOT NULL, company INTEGER NOT NULL, year INTEGER NOT NULL, value NOT NULL, source TEXT, reason TEXT,
    calculated, PRIMARY KEY (metric, company, year)
  ) WITHOUT ROWID;
  CREATE INDEX overrides_by_year ON overrides (year);
  -- 0 for answers, 1 for relationships, 2 for overrides.
  ALTER TABLE changed_cells RENAME COLUMN relationships TO kind;
  -- The formulas beyond the first, as JSON.
  ALTER TABLE proposals ADD COLUMN others TEXT NOT NULL DEFAULT '[]';
  -- A pending proposal as an account last saw it, and as it saw it before that was revised.
  CREATE TABLE looks (
    proposal INTEGER NOT NULL REFERENCES proposals, account TEXT NOT NULL, latest TEXT NOT NULL, earlier TEXT,
    PRIMARY KEY (proposal, account)
  );
  `,
  `
  -- An alias leads to a company that is not removed, and is no such company's name.
  CREATE TABLE aliases (
    key TEXT PRIMARY KEY, name TEXT NOT NULL, sort_key TEXT NOT NULL, company INTEGER NOT NULL
  ) WITHOUT ROWID;
  CREATE INDEX aliases_by_company ON aliases (company);
  CREATE TABLE identifiers (
    company INTEGER NOT NULL, scheme TEXT NOT NULL COLLATE NOCASE, value TEXT NOT NULL COLLATE NOCASE,
    PRIMARY KEY (company, scheme, value)
  ) WITHOUT ROWID;
  CREATE INDEX identifiers_by_value ON identifiers (value);

  -- What came (1) and went (-1) in the change under way: see detail-log.ts. Aliases and identifiers are never updated.
  CREATE TABLE detail_log (
    kind TEXT NOT NULL, company INTEGER NOT NULL, text TEXT NOT NULL, scheme TEXT, step INTEGER NOT NULL
  );
  CREATE TRIGGER alias_came AFTER INSERT ON aliases
    BEGIN INSERT INTO detail_log VALUES ('aliases', new.company, new.name, NULL, 1); END;
  CREATE TRIGGER alias_went AFTER DELETE ON aliases
    BEGIN INSERT INTO detail_log VALUES ('aliases', old.company, old.name, NULL, -1); END;
  CREATE TRIGGER identifier_came AFTER INSERT ON identifiers
    BEGIN INSERT INTO detail_log VALUES ('identifiers', new.company, new.value, new.scheme, 1); END;
  CREATE TRIGGER identifier_went AFTER DELETE ON identifiers
    BEGIN INSERT INTO detail_log VALUES ('identifiers', old.company, old.value, old.scheme, -1); END;
  CREATE TRIGGER company_renamed AFTER UPDATE OF name ON companies
    BEGIN INSERT INTO detail_log VALUES ('names', old.id, old.name, NULL, -1), ('names', new.id, new.name, NULL, 1); END;
  `,
];
