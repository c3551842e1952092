//! Requests, replies, and a client that behaves. `Socket` is the one that does not.

use std::collections::BTreeMap;
use std::io::{Read, Write};
use std::net::SocketAddr;

use serde_json::Value;
use ureq::Agent;
use ureq::http::HeaderMap;

#[derive(Clone)]
pub struct Request {
    method: String,
    target: String,
    headers: BTreeMap<String, String>,
    pub body: Vec<u8>,
}

impl Request {
    pub fn new(method: &str, target: &str) -> Self {
        Self {
            method: method.into(),
            target: target.into(),
            headers: BTreeMap::new(),
            body: Vec::new(),
        }
        .header("host", "127.0.0.1")
    }

    pub fn get(target: &str) -> Self {
        Self::new("GET", target)
    }

    pub fn delete(target: &str) -> Self {
        Self::new("DELETE", target)
    }

    pub fn post(target: &str, body: impl AsRef<[u8]>) -> Self {
        Self::new("POST", target).body(body)
    }

    /// A multipart form of `(field, file name, content)`. An empty file name makes a text field.
    pub fn form(target: &str, boundary: &str, parts: &[(&str, &str, &[u8])]) -> Self {
        let mut body = Vec::new();
        for (field, file, content) in parts {
            let file = if file.is_empty() {
                String::new()
            } else {
                format!("; filename=\"{file}\"")
            };
            write!(
                body,
                "--{boundary}\r\nContent-Disposition: form-data; name=\"{field}\"{file}\r\n\r\n"
            )
            .unwrap();
            body.extend([content, &b"\r\n"[..]].concat());
        }
        write!(body, "--{boundary}--\r\n").unwrap();
        Self::post(target, body).header(
            "content-type",
            &format!("multipart/form-data; boundary={boundary}"),
        )
    }

    pub fn header(mut self, name: &str, value: &str) -> Self {
        self.headers.insert(name.into(), value.into());
        self
    }

    pub fn key(self, key: &str) -> Self {
        self.header("authorization", &format!("Bearer {key}"))
    }

    pub fn body(mut self, body: impl AsRef<[u8]>) -> Self {
        self.body = body.as_ref().to_vec();
        self.header("content-length", &body.as_ref().len().to_string())
    }

    /// The request up to its body, as it goes over a socket.
    pub fn head(&self) -> String {
        let headers = self
            .headers
            .iter()
            .map(|(name, value)| format!("{name}: {value}\r\n"));
        format!(
            "{} {} HTTP/1.1\r\n{}\r\n",
            self.method,
            self.target,
            headers.collect::<String>()
        )
    }
}

/// Sends its requests over one connection, for as long as the server keeps that open.
pub struct Connection {
    agent: Agent,
    address: SocketAddr,
}

impl Connection {
    pub fn open(address: SocketAddr) -> Self {
        let agent = Agent::config_builder()
            .http_status_as_error(false)
            .max_redirects(0)
            .proxy(None)
            .timeout_per_read(Some(super::PATIENCE))
            .build()
            .new_agent();
        Self { agent, address }
    }

    pub fn send(&mut self, request: &Request) -> Reply {
        let mut head = ureq::http::Request::builder()
            .method(request.method.as_str())
            .uri(format!("http://{}{}", self.address, request.target));
        for (name, value) in &request.headers {
            head = head.header(name, value);
        }
        let response = match request.headers.contains_key("content-length") {
            true => self.agent.run(head.body(&request.body[..]).unwrap()),
            false => self.agent.run(head.body(()).unwrap()),
        };
        let (head, content) = response.unwrap().into_parts();
        let mut body = Vec::new();
        content.into_reader().read_to_end(&mut body).unwrap();
        Reply {
            status: head.status.as_u16(),
            headers: head.headers,
            body,
        }
    }
}

pub struct Reply {
    pub status: u16,
    pub(super) headers: HeaderMap,
    pub body: Vec<u8>,
}

impl Reply {
    /// The header's value, or "" if there is none.
    pub fn header(&self, name: &str) -> &str {
        self.headers
            .get(name)
            .map_or("", |value| value.to_str().unwrap())
    }

    pub fn text(&self) -> String {
        String::from_utf8_lossy(&self.body).into_owned()
    }

    #[track_caller]
    pub fn expect(&self, status: u16) -> &Self {
        assert_eq!(self.status, status, "{}", self.text());
        self
    }

    #[track_caller]
    pub fn json(&self, status: u16) -> Value {
        serde_json::from_slice(&self.expect(status).body).unwrap()
    }

    /// Checks that this is a problem document, and returns its detail.
    #[track_caller]
    pub fn problem(&self, status: u16, code: &str) -> String {
        let problem = self.json(status);
        assert_eq!(self.header("content-type"), "application/problem+json");
        assert_eq!(problem["code"], code, "{problem}");
        assert_eq!(problem["status"], status);
        problem["detail"].as_str().unwrap().to_owned()
    }
}
