//! A disk that really fills up. One test has it, since the two databases must take turns.

use std::fs::{self, File};
use std::io::Write;
use std::path::Path;
use std::sync::Arc;

use crate::support::fixtures::*;
use crate::support::{Database, Server, Session, required, wait_for, wait_until};

#[test]
#[ignore = "needs PostgreSQL and a small disk"]
fn a_full_disk_is_not_ready_until_there_is_room() {
    let disk = required("ECG_GATE_TEST_SMALL_DISK");
    let sqlite = format!("sqlite://{disk}/full.db");
    fill_and_free(
        &disk,
        Database::sqlite(),
        &["--database", &sqlite, "--keep-waveforms"],
    );

    // The log stays on the large disk, since PostgreSQL stops when it cannot write that.
    let mut administrator = Session::open(&required("ECG_GATE_TEST_POSTGRES"));
    administrator.run(&format!("CREATE TABLESPACE small LOCATION '{disk}'"));
    fill_and_free(
        &disk,
        Database::postgres("TABLESPACE small"),
        &["--keep-waveforms"],
    );
    administrator.run("DROP TABLESPACE small");
}

fn fill_and_free(disk: &str, database: Database, flags: &[&str]) {
    let server = Server::start_on(Arc::new(database), flags);
    let address = server.address.to_string();
    let mut health = server.database.command(&["health", "--listen", &address]);
    let mut stored = vec![server.assess("", &*CLEAN)];

    let ballast = Path::new(disk).join("ballast");
    let mut file = File::create_new(&ballast).unwrap();
    let fits = (0..65_536).take_while(|_| file.write_all(&[1; 4096]).is_ok());
    assert!(fits.count() < 65_536, "the disk must be under 256 MiB");
    drop(file);
    let refusal = wait_for(|| match server.send(upload()) {
        reply if reply.status == 201 => {
            stored.push(reply.json(201));
            None
        }
        reply => Some(reply),
    });
    refusal.problem(503, "database_unavailable");
    server.get("/readyz").problem(503, "database_unavailable");
    assert_eq!(health.output().unwrap().status.code(), Some(1));
    assert_eq!(server.get("/v1/summary").json(200)["total"], stored.len());

    fs::remove_file(ballast).unwrap();
    wait_until(|| server.get("/readyz").status == 200);
    server.assess("", &*CLEAN);
    assert_eq!(
        server.get("/v1/summary").json(200)["total"],
        stored.len() + 1
    );
}
