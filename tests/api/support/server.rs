//! A running `ecg-gate`.

use std::net::{Ipv4Addr, SocketAddr};
use std::process::{Child, Command, ExitStatus};
use std::sync::Arc;

use serde_json::{Value, json};
use tempfile::NamedTempFile;

use super::{Connection, Database, Reply, Request, Socket, wait_for, wait_until};

/// It is killed when dropped.
pub struct Server {
    pub address: SocketAddr,
    pub process: Child,
    log: NamedTempFile,
    pub database: Arc<Database>,
}

impl Server {
    pub fn start(flags: &[&str]) -> Self {
        Self::start_on(Arc::new(Database::create()), flags)
    }

    pub fn start_on(database: Arc<Database>, flags: &[&str]) -> Self {
        let command = database.command(flags);
        Self::spawn(database, command)
    }

    /// The first release.
    pub fn start_released_on(database: Arc<Database>, flags: &[&str]) -> Self {
        let command = database.released_command(flags);
        Self::spawn(database, command)
    }

    fn spawn(database: Arc<Database>, mut command: Command) -> Self {
        let log = NamedTempFile::new_in(database.folder()).unwrap();
        command
            .env("ECG_GATE_LISTEN", "127.0.0.1:0")
            .stderr(log.reopen().unwrap());
        let mut server = Self {
            address: (Ipv4Addr::LOCALHOST, 0).into(),
            process: command.spawn().unwrap(),
            log,
            database,
        };
        let url = wait_for(|| {
            assert!(
                server.process.try_wait().unwrap().is_none(),
                "{}",
                server.log()
            );
            Some(
                server.logged(|line| line["message"] == "listening")?["url"]
                    .as_str()?
                    .to_owned(),
            )
        });
        server
            .address
            .set_port(url.rsplit(':').next().unwrap().parse().unwrap());
        server
    }

    pub fn connect(&self) -> Connection {
        Connection::open(self.address)
    }

    pub fn socket(&self) -> Socket {
        Socket::open(self.address)
    }

    pub fn send(&self, request: Request) -> Reply {
        self.connect().send(&request)
    }

    pub fn get(&self, target: &str) -> Reply {
        self.send(Request::get(target))
    }

    /// Posts a recording that must be stored, and returns its assessment.
    #[track_caller]
    pub fn assess(&self, query: &str, body: impl AsRef<[u8]>) -> Value {
        self.send(Request::post(&format!("/v1/assessments?{query}"), body))
            .json(201)
    }

    /// A token for `subject`.
    #[track_caller]
    pub fn mint(&self, key: &str, subject: &str) -> String {
        let request = Request::post("/v1/tokens", json!({"subject": subject}).to_string());
        self.send(request.key(key)).json(201)["token"]
            .as_str()
            .unwrap()
            .into()
    }

    /// Sends a request, and leaves the answer to the caller, who may hang up instead.
    pub fn begin(&self, request: &Request) -> Socket {
        let mut connection = self.socket();
        connection.write_request(request);
        connection
    }

    /// Sends all of an upload but its last byte, and waits until the server holds it.
    pub fn stall(&self, request: &Request) -> Socket {
        let held = self.metric("ecg_gate_buffered_bytes") + request.body.len() - 1;
        let mut connection = self.socket();
        connection.write(request.head());
        connection.write(&request.body[..request.body.len() - 1]);
        wait_until(|| self.metric("ecg_gate_buffered_bytes") == held);
        connection
    }

    /// The value of a counter or gauge, named with its labels, or 0 if there is none yet.
    pub fn metric(&self, series: &str) -> usize {
        let metrics = self.get("/metrics").text();
        let mut values = metrics
            .lines()
            .filter_map(|line| line.strip_prefix(series)?.strip_prefix(' '));
        values.next().map_or(0, |value| value.parse().unwrap())
    }

    pub fn log(&self) -> String {
        std::fs::read_to_string(self.log.path()).unwrap()
    }

    /// The first line of the log so far that is `wanted`.
    pub fn logged(&self, wanted: impl Fn(&Value) -> bool) -> Option<Value> {
        self.log()
            .lines()
            .filter_map(|line| serde_json::from_str(line).ok())
            .find(wanted)
    }

    /// Sends SIGTERM, and waits until it has been noticed.
    pub fn terminate(&self) {
        let kill = format!("kill -TERM {}", self.process.id());
        assert!(
            Command::new("sh")
                .args(["-c", &kill])
                .status()
                .unwrap()
                .success()
        );
        wait_for(|| self.logged(|line| line["message"] == "draining"));
    }

    pub fn exit_status(&mut self) -> ExitStatus {
        wait_for(|| self.process.try_wait().unwrap())
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        let _ = self.process.kill();
        let _ = self.process.wait();
    }
}
