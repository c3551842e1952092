//! `ecg-gate backup`, and secrets from files.

use std::fs;
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
use std::sync::{Arc, Mutex};
use std::thread;

use crate::support::fixtures::*;
use crate::support::{Database, Request, Server, in_parallel, wait_until};

#[test]
fn a_backup_taken_under_load_is_restored() {
    let database = Arc::new(Database::sqlite());
    let key = database.create_key("clinic");
    let server = Server::start_on(database.clone(), &["--keep-waveforms"]);
    let (acknowledged, is_over) = (Mutex::new(Vec::new()), AtomicBool::new(false));
    let (before, backup) = thread::scope(|scope| {
        scope.spawn(|| {
            in_parallel(3, |_| {
                while !is_over.load(SeqCst) {
                    let assessment = server.send(upload().key(&key)).json(201);
                    acknowledged.lock().unwrap().push(assessment);
                }
            })
        });
        wait_until(|| acknowledged.lock().unwrap().len() >= 6);
        let before = acknowledged.lock().unwrap().clone();
        let backup = database.command(&["backup", "it's a copy.db"]).output();
        is_over.store(true, SeqCst);
        (before, backup.unwrap())
    });
    assert!(backup.status.success(), "{backup:?}");

    let restored = Arc::new(Database::sqlite());
    let copy = database.folder().join("it's a copy.db");
    #[cfg(unix)]
    assert_eq!(
        std::os::unix::fs::MetadataExt::mode(&copy.metadata().unwrap()) & 0o777,
        0o600
    );
    fs::copy(copy, restored.folder().join("test.db")).unwrap();
    assert_eq!(
        restored.number("SELECT integrity_check = 'ok' FROM pragma_integrity_check"),
        1
    );
    let server = Server::start_on(restored.clone(), &[]);
    let get = |target: &str| server.send(Request::get(target).key(&key));
    for assessment in &before {
        assert_eq!(get(&path(assessment)).json(200), *assessment);
    }
    get(&format!("{}/plot", path(&before[0]))).expect(200);
    assert_eq!(
        get("/v1/summary").json(200)["total"],
        restored.number("SELECT COUNT(*) FROM assessments")
    );
}

#[test]
fn a_backup_overwrites_nothing_and_changes_nothing() {
    let database = Database::sqlite();
    assert!(
        database
            .fail(&["backup", "copy.db"])
            .contains("no database")
    );
    database.create_first_schema();
    database.run(&["backup", "copy.db"]);
    assert_eq!(database.number("SELECT COUNT(*) FROM _sqlx_migrations"), 1);
    fs::write(
        database.folder().join("text.db"),
        "not a database".repeat(99),
    )
    .unwrap();
    for (arguments, reason) in [
        (&["backup", "copy.db"][..], "exists already"),
        (&["backup", "test.db"], "exists already"),
        (&["backup", "absent/copy.db"], "cannot write"),
        (
            &["backup", "other.db", "--database", "sqlite://text.db"],
            "not a database",
        ),
        (
            &[
                "backup",
                "other.db",
                "--database",
                "postgres://127.0.0.1/ecg",
            ],
            "pg_dump",
        ),
    ] {
        let message = database.fail(arguments);
        assert!(message.contains(reason), "{message}");
    }
    let mut files = database.folder().read_dir().unwrap();
    assert!(!files.any(|file| {
        file.unwrap()
            .file_name()
            .to_string_lossy()
            .starts_with("other")
    }));
}

#[test]
fn the_url_may_come_from_a_file() {
    let database = Arc::new(Database::create());
    let write = |name: &str, text: &str| fs::write(database.folder().join(name), text).unwrap();
    write("url", &format!("{}\r\n", database.url));
    let key = database.create_key_with("clinic", &["--database-file", "url"]);
    let server = Server::start_on(
        database.clone(),
        &["--database", "sqlite://other.db", "--database-file", "url"],
    );
    server.send(upload()).expect(401);
    server.send(upload().key(&key)).expect(201);

    write("empty", "\n");
    write("odd", "mysql://ecg:hunter2@127.0.0.1/ecg");
    for (file, reason) in [
        ("empty", "one line"),
        ("odd", "postgres://"),
        ("hunter2", "cannot read"),
    ] {
        let message = database.fail(&["--database-file", file]);
        assert!(
            message.contains(reason) && !message.contains("hunter2"),
            "{message}"
        );
    }
}

#[test]
#[ignore = "needs PostgreSQL"]
fn the_password_may_come_from_a_file() {
    const PASSWORD: &str = "a b&c=%41+#é";
    let database = Database::postgres("");
    database.create_key("clinic");
    let (mut administrator, role) = database.administrator();
    administrator.run(&format!(
        "CREATE ROLE {role} LOGIN SUPERUSER PASSWORD '{PASSWORD}'"
    ));
    fs::write(database.folder().join("password"), format!("{PASSWORD}\n")).unwrap();
    let url = format!("{}&user={role}", database.url);
    let list = database.run(&[
        "keys",
        "list",
        "--database",
        &url,
        "--database-password-file",
        "password",
    ]);
    administrator.run(&format!("DROP ROLE {role}"));
    assert!(list.contains("clinic"));
}
