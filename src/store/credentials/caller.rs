//! Who is calling.

use crate::store::Timestamp;

const MAX_NAME_CHARS: usize = 64;

/// The owner of keys and assessments.
#[derive(Debug, Clone, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Client(pub(in crate::store) String);

impl Client {
    /// Whoever uses a service that has no keys. No named client can see its assessments.
    pub const ANONYMOUS: Self = Self(String::new());

    pub fn named(name: &str) -> Result<Self, String> {
        let fits = (1..=MAX_NAME_CHARS).contains(&name.chars().count());
        if fits && name.trim() == name && !name.contains(char::is_control) {
            Ok(Self(name.to_owned()))
        } else {
            Err(format!(
                "a client's name has 1 to {MAX_NAME_CHARS} printable characters, with no space at either end"
            ))
        }
    }

    pub fn name(&self) -> &str {
        &self.0
    }
}

/// What a key is for.
#[derive(Debug, Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Scope {
    /// Everything
    Full,
    /// Assess and draw recordings, and read nothing back
    Assess,
    /// Read, list, summarise and export, and change nothing
    Read,
}

impl Scope {
    pub fn name(self) -> &'static str {
        match self {
            Self::Full => "full",
            Self::Assess => "assess",
            Self::Read => "read",
        }
    }
}

/// Whom a token was minted for.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Holder {
    pub subject: String,
    pub site: Option<String>,
    pub device: Option<String>,
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Role {
    Key(Scope),
    Token(Holder),
}

/// What a valid credential stands for.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Caller {
    pub client: Client,
    pub role: Role,
    /// The key, or the one that minted the token.
    pub key_id: Option<String>,
    pub expires_at: Option<Timestamp>,
}

impl Caller {
    /// Someone who needs no key: the user of a service that has none, or of the command line.
    pub fn keyless(client: Client) -> Self {
        Self {
            client,
            role: Role::Key(Scope::Full),
            key_id: None,
            expires_at: None,
        }
    }

    pub fn holder(&self) -> Option<&Holder> {
        match &self.role {
            Role::Key(_) => None,
            Role::Token(holder) => Some(holder),
        }
    }

    /// A token sees only what its subject has stored.
    pub fn subject(&self) -> Option<&str> {
        self.holder().map(|holder| holder.subject.as_str())
    }
}
