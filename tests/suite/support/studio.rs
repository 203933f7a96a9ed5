//! A studio of the test's own, and a client that sends it exactly the bytes it is given.

use std::{
    io::{BufRead, BufReader, Read, Write},
    net::{Ipv4Addr, TcpStream},
    process::{Child, Command, Stdio},
};

use serde_json::Value;

pub struct Studio {
    child: Child,
    pub port: u16,
    pub token: String,
}

pub struct Answer {
    pub status: u16,
    pub head: String,
    pub body: Vec<u8>,
}

impl Studio {
    /// `command` is `voxlathe studio`, with a file or without.
    pub fn start(mut command: Command) -> Self {
        command.args(["--no-open", "--port", "0"]).stdout(Stdio::piped()).stderr(Stdio::null());
        let mut child = command.spawn().unwrap();
        let mut address = String::new();
        BufReader::new(child.stdout.take().unwrap()).read_line(&mut address).unwrap();
        let rest = address.strip_prefix("http://127.0.0.1:").unwrap().strip_suffix("/\n").unwrap();
        let (port, token) = rest.split_once('/').unwrap();
        Self { child, port: port.parse().unwrap(), token: token.into() }
    }

    /// Sends the signal of Ctrl-C, and waits for the end.
    #[cfg(target_os = "linux")]
    pub fn interrupt(&mut self) -> std::process::ExitStatus {
        let id = self.child.id().to_string();
        assert!(Command::new("sh").args(["-c", "kill -INT $0", &id]).status().unwrap().success());
        self.child.wait().unwrap()
    }

    /// The head of a POST as the page sends it, without the empty line that ends it.
    pub fn head(&self, route: &str, length: usize) -> String {
        let Self { port, token, .. } = self;
        format!(
            "POST /{token}/{route} HTTP/1.1\r\nHost: 127.0.0.1:{port}\r\n\
             Origin: http://127.0.0.1:{port}\r\nContent-Length: {length}\r\nConnection: close\r\n"
        )
    }

    /// Sends a request, and leaves the answer to be read.
    pub fn begin(&self, head: &str, body: &[u8]) -> TcpStream {
        let mut stream = TcpStream::connect((Ipv4Addr::LOCALHOST, self.port)).unwrap();
        stream.write_all(&[head.as_bytes(), b"\r\n", body].concat()).unwrap();
        stream
    }

    pub fn send(&self, head: &str, body: &[u8]) -> Answer {
        Answer::read(self.begin(head, body))
    }

    pub fn post(&self, route: &str, body: impl AsRef<[u8]>) -> Answer {
        self.send(&self.head(route, body.as_ref().len()), body.as_ref())
    }
}

impl Drop for Studio {
    fn drop(&mut self) {
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}

impl Answer {
    pub fn read(stream: TcpStream) -> Self {
        let mut stream = BufReader::new(stream);
        let mut head = String::new();
        while !head.ends_with("\r\n\r\n") {
            assert!(stream.read_line(&mut head).unwrap() > 0, "the server hung up: {head}");
        }
        let length = head.lines().find_map(|line| line.strip_prefix("content-length: "));
        let mut body = vec![0; length.unwrap().parse().unwrap()];
        stream.read_exact(&mut body).unwrap();
        Self { status: head.split(' ').nth(1).unwrap().parse().unwrap(), head, body }
    }

    /// Where the JSON is: a body that also holds a file starts with its length.
    fn json_range(&self) -> std::ops::Range<usize> {
        if self.head.contains("application/json") {
            return 0..self.body.len();
        }
        4..4 + u32::from_le_bytes(*self.body.first_chunk().unwrap()) as usize
    }

    pub fn json(&self) -> Value {
        serde_json::from_slice(&self.body[self.json_range()]).unwrap()
    }

    pub fn file(&self) -> &[u8] {
        &self.body[self.json_range().end..]
    }
}
