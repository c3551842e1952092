//! A database that one test owns, and the commands that work on it.

use std::path::Path;
use std::process::Command;

use sqlx::{AnyConnection, AssertSqlSafe, Connection, Executor};
use tempfile::TempDir;
use tokio::runtime::Runtime;

use super::PATIENCE;

pub struct Database {
    url: String,
    folder: TempDir,
    /// The URL of the PostgreSQL server, and this database's name on it.
    postgres: Option<(String, String)>,
}

impl Database {
    pub fn create() -> Self {
        let folder = TempDir::new_in(env!("CARGO_TARGET_TMPDIR")).unwrap();
        let Ok(server) = std::env::var("ECG_GATE_TEST_POSTGRES") else {
            let url = format!("sqlite://{}", folder.path().join("test.db").display());
            return Self {
                url,
                folder,
                postgres: None,
            };
        };
        let name = format!("ecg_gate_test_{}", uuid::Uuid::now_v7().simple());
        Session::open(&server).run(&format!("CREATE DATABASE {name}"));
        let separator = if server.contains('?') { '&' } else { '?' };
        let url = format!("{server}{separator}dbname={name}");
        Self {
            url,
            folder,
            postgres: Some((server, name)),
        }
    }

    /// A folder that is removed with the database.
    pub fn folder(&self) -> &Path {
        self.folder.path()
    }

    /// The binary, pointed at this database and free of the caller's own settings.
    pub fn command(&self, arguments: &[&str]) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_ecg-gate"));
        for (name, _) in std::env::vars().filter(|(name, _)| name.starts_with("ECG_GATE_")) {
            command.env_remove(name);
        }
        command
            .args(arguments)
            .env("ECG_GATE_DATABASE", &self.url)
            // On a busy machine, an unoptimised build takes seconds to open a few TLS connections.
            .env(
                "ECG_GATE_DATABASE_TIMEOUT",
                format!("{}s", PATIENCE.as_secs()),
            )
            .current_dir(self.folder());
        command
    }

    /// The standard output of a command that must succeed.
    #[track_caller]
    pub fn run(&self, arguments: &[&str]) -> String {
        let output = self.command(arguments).output().unwrap();
        assert!(
            output.status.success(),
            "{}",
            String::from_utf8_lossy(&output.stderr)
        );
        String::from_utf8(output.stdout).unwrap()
    }

    /// The standard error of a command that must fail.
    #[track_caller]
    pub fn fail(&self, arguments: &[&str]) -> String {
        let output = self.command(arguments).output().unwrap();
        assert_eq!(output.status.code(), Some(2));
        String::from_utf8(output.stderr).unwrap()
    }

    pub fn create_key(&self, client: &str) -> String {
        self.run(&["keys", "create", client]).trim_end().to_owned()
    }

    pub fn execute(&self, sql: &str) {
        Session::open(&self.url).run(sql);
    }

    /// Runs `meanwhile` with the database out of service: locked, or closed to connections.
    pub fn during_outage(&self, meanwhile: impl FnOnce()) {
        let (url, start, end) = match &self.postgres {
            None => (&self.url, "BEGIN IMMEDIATE".into(), "ROLLBACK".into()),
            Some((server, name)) => (
                server,
                format!(
                    "ALTER DATABASE {name} ALLOW_CONNECTIONS false; COMMIT; SELECT \
                     pg_terminate_backend(pid, 60000) FROM pg_stat_activity WHERE datname = '{name}'"
                ),
                format!("ALTER DATABASE {name} ALLOW_CONNECTIONS true"),
            ),
        };
        let mut session = Session::open(url);
        session.run(&start);
        meanwhile();
        session.run(&end);
    }
}

impl Drop for Database {
    fn drop(&mut self) {
        if let Some((server, name)) = &self.postgres {
            Session::open(server).run(&format!("DROP DATABASE {name} WITH (FORCE)"));
        }
    }
}

struct Session {
    connection: AnyConnection,
    runtime: Runtime,
}

impl Session {
    fn open(url: &str) -> Self {
        sqlx::any::install_default_drivers();
        let runtime = tokio::runtime::Builder::new_current_thread()
            .enable_all()
            .build()
            .unwrap();
        let connection = runtime
            .block_on(AnyConnection::connect(url))
            .expect("the test database must answer");
        Self {
            connection,
            runtime,
        }
    }

    fn run(&mut self, sql: &str) {
        self.runtime
            .block_on(self.connection.execute(AssertSqlSafe(sql)))
            .unwrap();
    }
}
