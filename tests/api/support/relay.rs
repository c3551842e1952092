//! A network between the service and the tests' PostgreSQL server that can misbehave.

use std::io::{Read, Write};
use std::net::{Ipv4Addr, Shutdown, TcpListener, TcpStream};
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::SeqCst};
use std::sync::{Arc, Mutex, Weak};
use std::thread;

use sqlx::postgres::PgConnectOptions;

use super::Database;

pub struct Relay {
    /// The database's URL, by way of the relay.
    pub url: String,
    links: Arc<Mutex<Vec<Arc<Link>>>>,
}

struct Link {
    /// The service's end, then the database's.
    ends: [TcpStream; 2],
    is_silent: AtomicBool,
    /// Bytes from the service that went nowhere.
    swallowed: AtomicUsize,
}

impl Relay {
    pub fn to(database: &Database) -> Self {
        let options: PgConnectOptions = database.url.parse().unwrap();
        let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, 0)).unwrap();
        let url = format!(
            "{}&port={}",
            database.url,
            listener.local_addr().unwrap().port()
        );
        let links = Arc::default();
        let weak: Weak<Mutex<Vec<_>>> = Arc::downgrade(&links);
        thread::spawn(move || {
            while let (Ok((service, _)), Some(links)) = (listener.accept(), weak.upgrade()) {
                let server = TcpStream::connect((options.get_host(), options.get_port())).unwrap();
                links.lock().unwrap().push(Link::start([service, server]));
            }
        });
        Self { url, links }
    }

    /// The open connections stay open and carry nothing any more. New ones work.
    pub fn fall_silent(&self) {
        self.each(|link| link.is_silent.store(true, SeqCst));
    }

    /// Likewise, and their sessions end on the server, as when its host is replaced.
    pub fn fail_over(&self) {
        self.fall_silent();
        self.each(|link| drop(link.ends[1].shutdown(Shutdown::Both)));
    }

    /// Closes the open connections, wherever their exchanges are.
    pub fn cut(&self) {
        self.each(Link::close);
    }

    /// Whether the service has sent something into the silence.
    pub fn has_swallowed(&self) -> bool {
        let links = self.links.lock().unwrap();
        links.iter().any(|link| link.swallowed.load(SeqCst) > 0)
    }

    fn each(&self, act: impl Fn(&Link)) {
        self.links.lock().unwrap().iter().for_each(|link| act(link));
    }
}

impl Drop for Relay {
    fn drop(&mut self) {
        self.cut();
    }
}

impl Link {
    fn start(ends: [TcpStream; 2]) -> Arc<Self> {
        let link = Arc::new(Self {
            ends,
            is_silent: false.into(),
            swallowed: 0.into(),
        });
        for from in 0..2 {
            let link = Arc::clone(&link);
            let _ = link.ends[from].set_nodelay(true);
            thread::spawn(move || link.carry(from));
        }
        link
    }

    fn carry(&self, from: usize) {
        let mut buffer = [0; 16 << 10];
        while let Ok(count @ 1..) = (&self.ends[from]).read(&mut buffer) {
            if !self.is_silent.load(SeqCst) {
                let _ = (&self.ends[1 - from]).write_all(&buffer[..count]);
            } else if from == 0 {
                self.swallowed.fetch_add(count, SeqCst);
            }
        }
        if !self.is_silent.load(SeqCst) {
            self.close();
        }
    }

    fn close(&self) {
        for end in &self.ends {
            let _ = end.shutdown(Shutdown::Both);
        }
    }
}
