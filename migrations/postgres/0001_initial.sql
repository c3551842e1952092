-- Times are milliseconds since 1970, in UTC.

CREATE TABLE api_keys (
    id            TEXT COLLATE "C" PRIMARY KEY,
    client        TEXT NOT NULL,
    key_sha256    BYTEA NOT NULL UNIQUE,
    created_at_ms BIGINT NOT NULL,
    -- A revoked key keeps its row, so that revoking the last one does not open the service.
    revoked_at_ms BIGINT
);

CREATE TABLE assessments (
    id                     TEXT COLLATE "C" PRIMARY KEY,
    -- Empty for the anonymous client.
    client                 TEXT NOT NULL,
    created_at_ms          BIGINT NOT NULL,
    idempotency_key_sha256 BYTEA,
    request_sha256         BYTEA,
    reference              TEXT,
    site                   TEXT,
    device                 TEXT,
    verdict                TEXT NOT NULL,
    action                 TEXT NOT NULL,
    -- Distinct and sorted, with a comma on both sides of each: ",dropout,lead_off,".
    finding_codes          TEXT NOT NULL,
    review_verdict         TEXT,
    reviewed_at_ms         BIGINT,
    -- The assessment as JSON, exactly as it was first answered.
    document               TEXT NOT NULL,
    -- The JSON recording, gzipped. Null unless waveforms are kept.
    waveform               BYTEA
);

CREATE INDEX assessments_by_client ON assessments (client, created_at_ms, id);
CREATE INDEX assessments_by_age ON assessments (created_at_ms);
CREATE INDEX assessments_by_reference
    ON assessments (client, reference, created_at_ms, id) WHERE reference IS NOT NULL;
CREATE INDEX assessments_reviewed
    ON assessments (client, created_at_ms, id) WHERE review_verdict IS NOT NULL;
CREATE UNIQUE INDEX assessments_by_idempotency_key
    ON assessments (client, idempotency_key_sha256) WHERE idempotency_key_sha256 IS NOT NULL;
