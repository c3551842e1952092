-- The rows from before the triggers. The service folds them into the digest as it starts.
-- In a transaction of its own, this holds no lock that running replicas wait for.
INSERT INTO digest_marks (client, created_at_ms)
    SELECT client, created_at_ms FROM assessments ORDER BY client, created_at_ms;
ANALYZE digest_marks;
