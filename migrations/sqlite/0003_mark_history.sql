-- The rows from before the triggers. The service folds them into the digest as it starts.
INSERT INTO digest_marks (client, created_at_ms)
    SELECT client, created_at_ms FROM assessments ORDER BY client, created_at_ms;
