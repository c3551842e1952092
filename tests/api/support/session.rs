//! A connection of the test's own to its database.

use sqlx::any::AnyRow;
use sqlx::migrate::{Migration, MigrationType, Migrator};
use sqlx::{AnyConnection, AssertSqlSafe, Connection, Executor, Row, SqlSafeStr};
use tokio::runtime::Runtime;

pub struct Session {
    connection: AnyConnection,
    runtime: Runtime,
}

impl Session {
    pub fn open(url: &str) -> Self {
        sqlx::any::install_default_drivers();
        let runtime = tokio::runtime::Builder::new_current_thread()
            .enable_all()
            .build()
            .unwrap();
        let connection = runtime
            .block_on(AnyConnection::connect(url))
            .expect("the test database must answer");
        let mut session = Self {
            connection,
            runtime,
        };
        if url.starts_with("sqlite") {
            session.run(&format!(
                "PRAGMA busy_timeout = {}",
                super::PATIENCE.as_millis()
            ));
        }
        session
    }

    pub fn run(&mut self, sql: &str) {
        self.runtime
            .block_on(self.connection.execute(AssertSqlSafe(sql)))
            .unwrap();
    }

    /// The first value of a query's first row.
    pub fn number(&mut self, sql: &str) -> i64 {
        self.first_row(sql).get(0)
    }

    pub fn bytes(&mut self, sql: &str) -> Vec<u8> {
        self.first_row(sql).get(0)
    }

    fn first_row(&mut self, sql: &str) -> AnyRow {
        let rows = self
            .runtime
            .block_on(self.connection.fetch_all(AssertSqlSafe(sql)));
        rows.unwrap().swap_remove(0)
    }

    pub fn migrate(&mut self, first_script: &'static str) {
        let script = first_script.into_sql_str();
        let migration = Migration::new(1, "initial".into(), MigrationType::Simple, script, false);
        let migrator = Migrator::with_migrations(vec![migration]);
        self.runtime
            .block_on(migrator.run(&mut self.connection))
            .unwrap();
    }
}
