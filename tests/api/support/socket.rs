//! A bare connection, for tests that stall, lie or hang up as no HTTP client will.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::{SocketAddr, TcpStream};

use super::{Reply, Request};

pub struct Socket(BufReader<TcpStream>);

impl Socket {
    pub fn open(address: SocketAddr) -> Self {
        let stream = TcpStream::connect(address).unwrap();
        stream.set_nodelay(true).unwrap();
        stream.set_read_timeout(Some(super::PATIENCE)).unwrap();
        Self(BufReader::new(stream))
    }

    pub fn write(&mut self, bytes: impl AsRef<[u8]>) {
        self.0.get_mut().write_all(bytes.as_ref()).unwrap();
    }

    pub fn write_request(&mut self, request: &Request) {
        self.write([request.head().as_bytes(), &request.body].concat());
    }

    /// The next answer, which must not come in chunks.
    pub fn reply(&mut self) -> Reply {
        let mut head = Vec::new();
        while !head.ends_with(b"\r\n\r\n") {
            let count = self.0.read_until(b'\n', &mut head).unwrap();
            assert!(count > 0, "the server hung up");
        }
        let mut headers = [httparse::EMPTY_HEADER; 64];
        let mut response = httparse::Response::new(&mut headers);
        response.parse(&head).unwrap();
        let mut reply = Reply {
            status: response.code.unwrap(),
            headers: (response.headers.iter())
                .map(|it| (it.name.parse().unwrap(), it.value.try_into().unwrap()))
                .collect(),
            body: Vec::new(),
        };
        assert_eq!(reply.header("transfer-encoding"), "");
        reply.body = vec![0; reply.header("content-length").parse().unwrap_or(0)];
        self.0.read_exact(&mut reply.body).unwrap();
        reply
    }

    /// Waits for the server to hang up.
    pub fn expect_end(mut self) {
        self.0.read_to_end(&mut Vec::new()).unwrap();
    }
}
