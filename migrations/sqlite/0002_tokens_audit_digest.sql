-- Null means every right. The hash of a limited or expiring key is made in a way that the first
-- release does not know, so that it refuses the key.
ALTER TABLE api_keys ADD COLUMN scope TEXT;
ALTER TABLE api_keys ADD COLUMN expires_at_ms INTEGER;
-- What it was created with. A rotation shortens expires_at_ms, and hands this on.
ALTER TABLE api_keys ADD COLUMN lifetime_ms INTEGER;

CREATE TABLE tokens (
    token_sha256  BLOB PRIMARY KEY,
    key_id        TEXT NOT NULL,
    subject       TEXT NOT NULL,
    site          TEXT,
    device        TEXT,
    expires_at_ms INTEGER NOT NULL
) STRICT;
CREATE INDEX tokens_by_subject ON tokens (subject);
CREATE INDEX tokens_by_expiry ON tokens (expires_at_ms);

-- What ADD COLUMN would write. On a STRICT table that would also check every row, once for each
-- column, and keep all writers out for minutes.
--
-- recorded_at is RFC 3339, as the caller wrote it. The first release replaces a review and leaves
-- reviewer and review_note, so they count only while review_signed_at_ms equals reviewed_at_ms.
PRAGMA writable_schema = ON;
UPDATE sqlite_schema
    SET sql = substr(sql, 1, length(sql) - length(') STRICT'))
        || ', subject TEXT, recorded_at TEXT, reviewer TEXT, review_note TEXT, review_signed_at_ms INTEGER) STRICT'
    WHERE type = 'table' AND name = 'assessments' AND sql LIKE '%) STRICT';
PRAGMA writable_schema = RESET;
-- Fails, and so undoes the migration, unless that has worked.
SELECT review_signed_at_ms FROM assessments LIMIT 0;

CREATE TABLE audit_events (
    id            TEXT PRIMARY KEY,
    client        TEXT NOT NULL,
    created_at_ms INTEGER NOT NULL,
    act           TEXT NOT NULL,
    assessment_id TEXT NOT NULL,
    key_id        TEXT,
    subject       TEXT,
    reviewer      TEXT
) STRICT;
CREATE INDEX audit_events_by_client ON audit_events (client, created_at_ms, id);
CREATE INDEX audit_events_by_assessment ON audit_events (client, assessment_id, created_at_ms, id);
CREATE INDEX audit_events_by_age ON audit_events (created_at_ms);

-- One row, which the readiness probe rewrites.
CREATE TABLE probes (id INTEGER PRIMARY KEY, padding BLOB NOT NULL) STRICT;

-- The digest, which src/store/digest describes. A block reaches up to its client's next.
CREATE TABLE digest_blocks (
    id           INTEGER PRIMARY KEY,
    client       TEXT NOT NULL,
    first_ms     INTEGER NOT NULL,
    dictionaries TEXT NOT NULL,
    entries      BLOB NOT NULL
) STRICT;
CREATE UNIQUE INDEX digest_blocks_by_client ON digest_blocks (client, first_ms);

-- The instants at which the blocks are out of date. Triggers mark them, whichever release writes.
CREATE TABLE digest_marks (
    id            INTEGER PRIMARY KEY,
    client        TEXT NOT NULL,
    created_at_ms INTEGER NOT NULL
) STRICT;
CREATE INDEX digest_marks_by_client ON digest_marks (client, created_at_ms);

-- One row, which counts the changes to the blocks, so that replicas cannot undo each other's.
CREATE TABLE digest_rounds (round INTEGER NOT NULL) STRICT;
INSERT INTO digest_rounds VALUES (0);

CREATE TRIGGER mark_inserted AFTER INSERT ON assessments BEGIN
    INSERT INTO digest_marks (client, created_at_ms) VALUES (NEW.client, NEW.created_at_ms);
END;
CREATE TRIGGER mark_updated AFTER UPDATE ON assessments BEGIN
    INSERT INTO digest_marks (client, created_at_ms)
        SELECT OLD.client, OLD.created_at_ms UNION SELECT NEW.client, NEW.created_at_ms;
END;
CREATE TRIGGER mark_deleted AFTER DELETE ON assessments BEGIN
    INSERT INTO digest_marks (client, created_at_ms) VALUES (OLD.client, OLD.created_at_ms);
END;
