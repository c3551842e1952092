//! A small HTTP/1.1 client that, unlike a real one, can also stall, lie and hang up.

use std::collections::BTreeMap;
use std::io::{BufRead, BufReader, Read, Write};
use std::net::{SocketAddr, TcpStream};

use serde_json::Value;

#[derive(Clone)]
pub struct Request {
    line: String,
    headers: BTreeMap<String, String>,
    pub body: Vec<u8>,
}

impl Request {
    pub fn new(method: &str, target: &str) -> Self {
        let line = format!("{method} {target} HTTP/1.1");
        Self {
            line,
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

    pub fn head(&self) -> String {
        let headers = self
            .headers
            .iter()
            .map(|(name, value)| format!("{name}: {value}\r\n"));
        format!("{}\r\n{}\r\n", self.line, headers.collect::<String>())
    }
}

pub struct Connection(BufReader<TcpStream>);

impl Connection {
    pub fn open(address: SocketAddr) -> Self {
        let stream = TcpStream::connect(address).unwrap();
        stream.set_nodelay(true).unwrap();
        stream.set_read_timeout(Some(super::PATIENCE)).unwrap();
        Self(BufReader::new(stream))
    }

    pub fn send(&mut self, request: &Request) -> Reply {
        self.write(request.head());
        self.write(&request.body);
        self.reply()
    }

    pub fn write(&mut self, bytes: impl AsRef<[u8]>) {
        self.0.get_mut().write_all(bytes.as_ref()).unwrap();
    }

    pub fn reply(&mut self) -> Reply {
        let mut lines = (&mut self.0)
            .lines()
            .map(Result::unwrap)
            .take_while(|line| !line.is_empty());
        let status = lines.next().expect("the server hung up")[9..12]
            .parse()
            .unwrap();
        let headers: BTreeMap<_, _> = lines
            .filter_map(|line| {
                line.split_once(": ")
                    .map(|(name, value)| (name.to_owned(), value.to_owned()))
            })
            .collect();
        let body = match headers.get("content-length") {
            Some(length) => self.read(length.parse().unwrap()),
            None if headers.contains_key("transfer-encoding") => self.read_chunks(),
            None => Vec::new(),
        };
        Reply {
            status,
            headers,
            body,
        }
    }

    fn read(&mut self, length: usize) -> Vec<u8> {
        let mut bytes = vec![0; length];
        self.0.read_exact(&mut bytes).unwrap();
        bytes
    }

    fn read_chunks(&mut self) -> Vec<u8> {
        let mut body = Vec::new();
        loop {
            let size = (&mut self.0)
                .lines()
                .next()
                .expect("the body was cut off")
                .unwrap();
            let size = usize::from_str_radix(&size, 16).unwrap();
            body.extend(&self.read(size + "\r\n".len())[..size]);
            if size == 0 {
                return body;
            }
        }
    }

    /// Waits for the server to hang up.
    pub fn expect_end(mut self) {
        self.0.read_to_end(&mut Vec::new()).unwrap();
    }
}

pub struct Reply {
    pub status: u16,
    headers: BTreeMap<String, String>,
    pub body: Vec<u8>,
}

impl Reply {
    /// The header's value, or "" if there is none.
    pub fn header(&self, name: &str) -> &str {
        self.headers.get(name).map_or("", String::as_str)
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
