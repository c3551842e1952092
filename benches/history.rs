//! Summaries and lists on a million assessments, against a plain scan of the same database.
//!
//! `cargo bench --bench history` measures SQLite, and needs 9 GB of disk. With
//! `ECG_GATE_TEST_POSTGRES` set, as for the API's tests, it measures that server.
//! `cargo test --bench history` only checks that it runs.

#[allow(dead_code, unused_imports, reason = "the tests use more of it")]
#[path = "../tests/api/support/mod.rs"]
mod support;

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::thread;
use std::time::{Duration, Instant};

use support::{Database, Server, Session, fixtures, in_parallel};

const ROUNDS: usize = 7;
/// Three years, from 2023.
const START_MS: i64 = 1_672_531_200_000;
const SPAN_MS: i64 = 3 * 365 * 86_400_000;

/// A query, and the same in SQL.
const SUMMARIES: [(&str, &str); 6] = [
    ("", ""),
    ("interval=week&time_zone=America/Sao_Paulo", ""),
    ("interval=day&time_zone=Asia/Kathmandu", ""),
    (
        "from=2023-02-03T04:05:06.789Z&to=2025-11-12T13:14:15.161Z",
        "AND created_at_ms >= 1675397106789 AND created_at_ms < 1762953255161",
    ),
    ("site=site-7", "AND site = 'site-7'"),
    (
        "finding=lead_off&action=retake&reviewed=false",
        "AND finding_codes LIKE '%,lead_off,%' AND action = 'retake' AND review_verdict IS NULL",
    ),
];
const LISTS: [&str; 6] = [
    "",
    "site=site-7&device=device-11",
    "reference=visit-777",
    "check_patient=true&reviewed=true",
    "site=nowhere",
    // A page in the middle of 2023.
    "finding=lead_off&cursor=01890000000000000000000000000000000000000000",
];

fn main() {
    let is_measuring = std::env::args().any(|argument| argument == "--bench");
    let database = Arc::new(Database::create());
    database.create_first_schema();
    fill(&database, if is_measuring { 1_000_000 } else { 2000 });

    let start = Instant::now();
    database.run(&["keys", "list"]);
    println!("migration: {:.1?}", start.elapsed());
    let server = Server::start_on(database.clone(), &[]);
    while database.number("SELECT COUNT(*) FROM (SELECT 1 FROM digest_marks LIMIT 1) AS one") > 0 {
        thread::sleep(Duration::from_millis(250));
    }
    println!("migration and digest: {:.1?}", start.elapsed());
    let get = |target: &str| _ = server.get(target).expect(200);
    println!("the first summary: {:.1?}", time(|| get("/v1/summary")));

    let mut session = Session::open(&database.url);
    for (query, conditions) in SUMMARIES {
        let scan = format!(
            "SELECT site, device, verdict, finding_codes, COUNT(*) FROM assessments \
             WHERE client = '' {conditions} GROUP BY site, device, verdict, finding_codes"
        );
        let scan = median(|| session.run(&format!("SELECT COUNT(*) FROM ({scan}) AS groups")));
        let summary = median(|| get(&format!("/v1/summary?{query}")));
        let ratio = scan.div_duration_f64(summary);
        println!("summary?{query}: {summary:.1?}, {ratio:.0} x a scan of {scan:.1?}");
    }
    for query in LISTS {
        println!(
            "list?{query}: {:.1?}",
            median(|| get(&format!("/v1/assessments?{query}")))
        );
    }
    println!(
        "a month as CSV: {:.1?}",
        time(|| get("/v1/assessments.csv?from=2024-01-01&to=2024-02-01"))
    );

    let upload = || median(|| _ = server.send(fixtures::upload()).expect(201));
    println!("an upload: {:.1?}", upload());
    let is_over = AtomicBool::new(false);
    thread::scope(|scope| {
        scope.spawn(|| {
            in_parallel(32, |_| {
                while !is_over.load(Relaxed) {
                    get("/v1/summary");
                }
            })
        });
        thread::sleep(Duration::from_millis(500));
        println!(
            "an upload beside 32 clients that summarise: {:.1?}",
            upload()
        );
        is_over.store(true, Relaxed);
    });
}

/// Rows of one client, with whole documents. 50 sites and 20 devices mix freely, 3 in 10 rows have
/// findings, in 900 combinations of codes and electrodes, and 1 in 20 has a review.
fn fill(database: &Database, rows: i64) {
    let scratch = Server::start_on(Arc::new(Database::sqlite()), &[]);
    let clean = scratch.assess("", &*fixtures::CLEAN).to_string();
    let (before, after) = clean.split_once(r#""findings":[]"#).unwrap();
    // Unrelated to each other, and to the order of the rows.
    let draw = |salt: i64, choices: i64| {
        format!("((n + {salt}) * (n + {salt}) % 1000003 * {salt} % 999983 % {choices})")
    };
    let pick = |salt, names: &[&str]| {
        let cases: String = (0..)
            .zip(names)
            .map(|(index, name)| format!(" WHEN {index} THEN '{name}'"))
            .collect();
        format!("CASE {}{cases} END", draw(salt, names.len() as i64))
    };
    let electrodes = ["RA", "LA", "LL", "RL", "V1", "V2", "V3", "V4", "V5", "V6"];
    let finding = |code: &str, salt| {
        format!(
            r#"'{{"code":"' || {code} || '","severity":"blocking","leads":[],"spans":[],"advice":"","electrodes":["' || {} || '"]}}'"#,
            pick(salt, &electrodes)
        )
    };
    database.execute(&format!(
        r#"WITH RECURSIVE numbers (n) AS (SELECT CAST(0 AS BIGINT) UNION ALL SELECT n + 1 FROM numbers WHERE n + 1 < {rows}),
        drawn AS (SELECT n, {fate} AS fate, {first} AS first, {second} AS second FROM numbers)
        INSERT INTO assessments (id, client, created_at_ms, reference, site, device, verdict, action,
            finding_codes, review_verdict, reviewed_at_ms, document)
        SELECT '00000000-0000-7000-8000-' || (100000000000 + n), '', {START_MS} + n * {step_ms},
            'visit-' || n, 'site-' || {site}, 'device-' || {device},
            CASE WHEN fate < 2 THEN 'unacceptable' ELSE 'acceptable' END,
            CASE WHEN fate < 2 THEN 'retake' WHEN fate < 3 THEN 'review' ELSE 'accept' END,
            CASE WHEN fate < 3 THEN ',' || first || ',' || second || ',' ELSE ',' END,
            CASE WHEN {reviewed} = 0 THEN 'acceptable' END, 1,
            '{before}"findings":[' || CASE WHEN fate < 3 THEN {one} || ',' || {other} ELSE '' END || ']{after}'
        FROM drawn"#,
        fate = draw(7919, 10),
        first = pick(104_729, &["clipping", "dropout", "lead_off"]),
        second = pick(224_737, &["motion_artifact", "muscle_noise", "no_heartbeat"]),
        step_ms = SPAN_MS / rows,
        site = draw(350_377, 50),
        device = draw(479_909, 20),
        reviewed = draw(611_953, 20),
        one = finding("first", 746_773),
        other = finding("second", 882_377),
    ));
    if database.url.starts_with("postgres") {
        database.execute("VACUUM ANALYZE assessments");
    }
}

fn time(work: impl FnOnce()) -> Duration {
    let start = Instant::now();
    work();
    start.elapsed()
}

fn median(mut work: impl FnMut()) -> Duration {
    let mut times = [(); ROUNDS].map(|()| time(&mut work));
    times.sort();
    times[ROUNDS / 2]
}
