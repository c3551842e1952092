//! A streaming client. The benchmark uses it too.

use std::net::TcpStream;
use std::time::Duration;

use ecg_gate::{Heart, Lead};
use serde_json::{Value, json};
use tungstenite::client::IntoClientRequest;
use tungstenite::{Error, HandshakeError, Message, WebSocket};

use crate::support::Server;

pub const LEADS: [&str; 8] = ["I", "II", "V1", "V2", "V3", "V4", "V5", "V6"];
pub const RATE_HZ: usize = 500;

pub type Frame = [i16; LEADS.len()];

/// A healthy heart, in µV.
pub fn frames(duration_s: f64) -> Vec<Frame> {
    let recording = Heart {
        duration_s,
        ..Heart::default()
    }
    .record();
    let leads = LEADS.map(|name| recording.lead(Lead::from_name(name).unwrap()).unwrap());
    let frame = |index: usize| leads.map(|samples| (samples[index] * 1000.0).round() as i16);
    (0..leads[0].len()).map(frame).collect()
}

pub fn packed(frames: &[Frame]) -> Vec<u8> {
    let samples = frames.as_flattened().iter();
    samples.flat_map(|sample| sample.to_le_bytes()).collect()
}

/// A `start` for [`frames`], with `more` members.
pub fn start(more: Value) -> Value {
    let mut start =
        json!({"type": "start", "sample_rate_hz": RATE_HZ, "unit": "uV", "leads": LEADS});
    let members = start.as_object_mut().unwrap();
    members.extend(more.as_object().unwrap().clone());
    start
}

pub struct Client(pub WebSocket<TcpStream>);

/// All that the service said, up to its close.
pub struct Ending {
    pub statuses: Vec<Value>,
    pub last: Value,
    pub close_code: u16,
}

impl Client {
    /// Fails with the HTTP status of a refusal.
    pub fn connect(server: &Server, headers: &[(&'static str, &str)]) -> Result<Self, u16> {
        let url = format!("ws://{}/v1/live", server.address);
        let mut request = url.into_client_request().unwrap();
        for (name, value) in headers {
            request.headers_mut().insert(*name, value.parse().unwrap());
        }
        let connection = TcpStream::connect(server.address).unwrap();
        connection.set_nodelay(true).unwrap();
        (connection.set_read_timeout(Some(Duration::from_secs(120)))).unwrap();
        match tungstenite::client(request, connection) {
            Ok((socket, _)) => Ok(Self(socket)),
            Err(HandshakeError::Failure(Error::Http(response))) => Err(response.status().as_u16()),
            Err(error) => panic!("{error}"),
        }
    }

    pub fn started(server: &Server, more: Value) -> Self {
        let mut client = Self::connect(server, &[]).unwrap();
        client.say(&start(more));
        client
    }

    pub fn say(&mut self, message: &Value) {
        self.0.send(Message::text(message.to_string())).unwrap();
    }

    pub fn send(&mut self, frames: &[Frame]) {
        self.0.send(Message::binary(packed(frames))).unwrap();
    }

    pub fn hear(&mut self) -> Value {
        serde_json::from_str(self.0.read().unwrap().to_text().unwrap()).unwrap()
    }

    /// Returns once the service has the stream open.
    pub fn confirmed(mut self) -> Self {
        self.send(&[Frame::default(); RATE_HZ / 2]);
        assert_eq!(self.hear()["type"], "status");
        self
    }

    /// Fails unless the socket is closed cleanly.
    #[track_caller]
    pub fn ending(mut self) -> Ending {
        let mut statuses = Vec::new();
        let last = loop {
            match self.hear() {
                status if status["type"] == "status" => statuses.push(status),
                last => break last,
            }
        };
        let Ok(Message::Close(Some(frame))) = self.0.read() else {
            panic!("no close after {last}");
        };
        assert!(matches!(self.0.read(), Err(Error::ConnectionClosed)));
        Ending {
            statuses,
            last,
            close_code: frame.code.into(),
        }
    }
}

impl Ending {
    #[track_caller]
    pub fn assessment(&self) -> &Value {
        assert_eq!(
            (&self.last["type"], self.close_code),
            (&json!("assessment"), 1000),
            "{}",
            self.last
        );
        &self.last["assessment"]
    }

    /// The detail of the problem, which must have this status and code.
    #[track_caller]
    pub fn problem(&self, status: u16, code: &str) -> &str {
        let problem = &self.last["problem"];
        assert_eq!(
            (&problem["status"], &problem["code"]),
            (&json!(status), &json!(code)),
            "{}",
            self.last
        );
        problem["detail"].as_str().unwrap()
    }
}
