-- Running replicas queue behind a wait for these locks, so give up early. The migration is tried again.
-- It takes more than deadlock_timeout, 1 s by default, for a running autovacuum to give way.
SET LOCAL lock_timeout = '2s';

-- Null means every right. The hash of a limited or expiring key is made in a way that the first
-- release does not know, so that it refuses the key.
ALTER TABLE api_keys ADD COLUMN scope TEXT;
ALTER TABLE api_keys ADD COLUMN expires_at_ms BIGINT;
-- What it was created with. A rotation shortens expires_at_ms, and hands this on.
ALTER TABLE api_keys ADD COLUMN lifetime_ms BIGINT;

CREATE TABLE tokens (
    token_sha256  BYTEA PRIMARY KEY,
    key_id        TEXT COLLATE "C" NOT NULL,
    subject       TEXT NOT NULL,
    site          TEXT,
    device        TEXT,
    expires_at_ms BIGINT NOT NULL
);
CREATE INDEX tokens_by_subject ON tokens (subject);
CREATE INDEX tokens_by_expiry ON tokens (expires_at_ms);

ALTER TABLE assessments ADD COLUMN subject TEXT;
-- RFC 3339, as the caller wrote it.
ALTER TABLE assessments ADD COLUMN recorded_at TEXT;
ALTER TABLE assessments ADD COLUMN reviewer TEXT;
ALTER TABLE assessments ADD COLUMN review_note TEXT;
-- The first release replaces a review and leaves the two above, so they count only while this
-- equals reviewed_at_ms.
ALTER TABLE assessments ADD COLUMN review_signed_at_ms BIGINT;

CREATE TABLE audit_events (
    id            TEXT COLLATE "C" PRIMARY KEY,
    client        TEXT NOT NULL,
    created_at_ms BIGINT NOT NULL,
    act           TEXT NOT NULL,
    assessment_id TEXT COLLATE "C" NOT NULL,
    key_id        TEXT,
    subject       TEXT,
    reviewer      TEXT
);
CREATE INDEX audit_events_by_client ON audit_events (client, created_at_ms, id);
CREATE INDEX audit_events_by_assessment ON audit_events (client, assessment_id, created_at_ms, id);
CREATE INDEX audit_events_by_age ON audit_events (created_at_ms);

-- One row, which the readiness probe rewrites.
CREATE TABLE probes (id BIGINT PRIMARY KEY, padding BYTEA NOT NULL);

-- The digest, which src/store/digest describes. A block reaches up to its client's next.
CREATE TABLE digest_blocks (
    id           BIGINT PRIMARY KEY,
    client       TEXT COLLATE "C" NOT NULL,
    first_ms     BIGINT NOT NULL,
    dictionaries TEXT NOT NULL,
    entries      BYTEA NOT NULL
);
CREATE UNIQUE INDEX digest_blocks_by_client ON digest_blocks (client, first_ms);

-- The instants at which the blocks are out of date. Triggers mark them, whichever release writes.
CREATE TABLE digest_marks (
    id            BIGINT GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    client        TEXT COLLATE "C" NOT NULL,
    created_at_ms BIGINT NOT NULL
);
CREATE INDEX digest_marks_by_client ON digest_marks (client, created_at_ms);

-- One row, which counts the changes to the blocks, so that replicas cannot undo each other's.
CREATE TABLE digest_rounds (round BIGINT NOT NULL);
INSERT INTO digest_rounds VALUES (0);

CREATE FUNCTION mark_digest() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    IF TG_OP = 'TRUNCATE' THEN
        UPDATE digest_rounds SET round = round + 1;
        DELETE FROM digest_blocks;
    END IF;
    IF TG_OP IN ('UPDATE', 'DELETE') THEN
        INSERT INTO digest_marks (client, created_at_ms) SELECT client, created_at_ms FROM old_rows;
    END IF;
    IF TG_OP IN ('UPDATE', 'INSERT') THEN
        INSERT INTO digest_marks (client, created_at_ms) SELECT client, created_at_ms FROM new_rows;
    END IF;
    RETURN NULL;
END $$;
CREATE TRIGGER mark_inserted AFTER INSERT ON assessments
    REFERENCING NEW TABLE AS new_rows EXECUTE FUNCTION mark_digest();
CREATE TRIGGER mark_updated AFTER UPDATE ON assessments
    REFERENCING OLD TABLE AS old_rows NEW TABLE AS new_rows EXECUTE FUNCTION mark_digest();
CREATE TRIGGER mark_deleted AFTER DELETE ON assessments
    REFERENCING OLD TABLE AS old_rows EXECUTE FUNCTION mark_digest();
CREATE TRIGGER mark_truncated AFTER TRUNCATE ON assessments EXECUTE FUNCTION mark_digest();
