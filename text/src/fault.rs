//! What can go wrong in reading a table.

use crate::message::{Message, message};

/// A failure, whose message names the cause and the remedy. It leaves the file's name to the caller.
#[derive(Debug, thiserror::Error)]
#[error("{}", self.message().to_text())]
#[non_exhaustive]
pub enum Fault {
    /// The table is damaged or ambiguous.
    Table(Message),
    /// The names given to [`Table::try_rename`](crate::Table::try_rename) do not suit the table.
    Names(Message),
}

impl Fault {
    /// Its cause and the remedy.
    pub fn message(&self) -> Message {
        let (Self::Table(message) | Self::Names(message)) = self;
        message.clone()
    }

    pub(crate) fn at(line: usize, cause: impl Into<Message>) -> Self {
        Self::Table(message!["line {line}: ", cause])
    }
}
