//! Lets in only the studio's own page.
//!
//! Any site that the user visits can make the browser send requests to a local port. It cannot
//! know the token. Nor can it give our `Origin`, or our `Host` if it points its own name here.

use hyper::{
    header::{HOST, HeaderName, ORIGIN},
    http::request::Parts,
};
use subtle::ConstantTimeEq;

use crate::{
    Fault,
    studio::{Reply, Status},
};

const TOKEN_BYTES: usize = 16;
/// Browsers leave this port out of `Host` and `Origin`.
const HTTP_PORT: u16 = 80;

pub struct Guard {
    port: u16,
    token: String,
}

impl Guard {
    pub fn new(port: u16) -> Result<Self, Fault> {
        let mut random = [0; TOKEN_BYTES];
        getrandom::fill(&mut random).map_err(|error| {
            Fault::output(format!("the system gave no random numbers: {error}; try again"))
        })?;
        Ok(Self { port, token: random.map(|byte| format!("{byte:02x}")).concat() })
    }

    pub fn address(&self) -> String {
        format!("http://127.0.0.1:{}/{}/", self.port, self.token)
    }

    /// The path of the request after the token.
    pub fn admit<'a>(&self, request: &'a Parts) -> Result<&'a str, Reply> {
        let header = |name: HeaderName| request.headers.get(name).map(|value| value.as_bytes());
        let forbid = |message| Reply::refusal(Status::Forbidden, message);
        let Some(host) = header(HOST).filter(|host| self.is_own_host(host)) else {
            return Err(forbid("the Host is not the studio's; use the address that it printed"));
        };
        // Browsers name the origin of every POST, and of a GET only when it crosses sites.
        let is_own_origin = match header(ORIGIN) {
            Some(origin) => origin.strip_prefix(b"http://") == Some(host),
            None => request.method.is_safe(),
        };
        if !is_own_origin {
            return Err(forbid("the Origin is not the studio's; only its own page may ask"));
        }
        let path = request.uri.path().strip_prefix('/').and_then(|path| path.split_once('/'));
        match path {
            Some((token, rest)) if token.as_bytes().ct_eq(self.token.as_bytes()).into() => Ok(rest),
            _ => Err(forbid(
                "the token is not this studio's, which gets a new one each time that it starts; use the address that it printed",
            )),
        }
    }

    fn is_own_host(&self, host: &[u8]) -> bool {
        let port = if self.port == HTTP_PORT { String::new() } else { format!(":{}", self.port) };
        matches!(host.strip_suffix(port.as_bytes()), Some(b"127.0.0.1" | b"localhost"))
    }
}
