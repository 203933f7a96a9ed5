//! A command with its options as one text, which is how the source of a step is written.
//!
//! ```text
//! box --size 12x30x20 --move 0,-35,0
//! my statue.glb --resolution 30 --subtract 'ball -r 4 --name "Bob''s"'
//! ```
//!
//! Words are parted by spaces. A word, or a value after `=`, may stand in either kind of quotes, and
//! within those that mark is written twice. A backslash is itself, as in a path of Windows.

use std::fmt;

use super::{Command, Kind, OptionSpec, table};
use crate::{
    Fault, Job,
    message::{self, message, quoted},
};

const QUOTES: [char; 2] = ['\'', '"'];
const LONG_FLAG: &str = "--";

/// A command, and each option that it is given with its value.
pub(crate) struct Call {
    pub command: &'static Command,
    pub given: Vec<(&'static OptionSpec, String)>,
}

struct Word {
    text: String,
    is_flag: bool,
}

impl Call {
    /// A text that starts with no command's name starts with a file to convert.
    pub fn parse(text: &str) -> Result<Self, Fault> {
        let mut words = words(text)?.into_iter().peekable();
        let named = words.peek().and_then(|first| Command::try_named(&first.text).ok());
        let command = match named {
            Some(command) => words.next().map_or(command, |_| command),
            None => Command::try_named(table::CONVERT)?,
        };
        let mut call = Self { command, given: Vec::new() };
        while let Some(word) = words.next() {
            if word.is_flag {
                call.take_flag(&word.text, &mut words)?;
                continue;
            }
            // The name of a file may have spaces.
            let mut path = word.text;
            while let Some(more) = words.next_if(|next| !next.is_flag) {
                path = format!("{path} {}", more.text);
            }
            call.take_path(path, named.is_some())?;
        }
        Ok(call)
    }

    pub fn into_job(self) -> Result<Job, Fault> {
        self.command.try_job(self.given.into_iter().map(|(option, value)| (option.name(), value)))
    }

    fn take_path(&mut self, path: String, is_after_command: bool) -> Result<(), Fault> {
        let has_extension = std::path::Path::new(&path).extension().is_some();
        if !is_after_command && !has_extension {
            return Err(Fault::usage(message![
                quoted(&path),
                format!(
                    " is no shape and has no extension; start with a file or one of {}",
                    Command::names()
                ),
            ]));
        }
        let Some(option) = self.command.options().find(|option| option.is_positional()) else {
            return Err(Fault::usage(message![
                quoted(&path),
                " belongs to no option; leave it out"
            ]));
        };
        self.given.push((option, path));
        Ok(())
    }

    fn take_flag(
        &mut self,
        flag: &str,
        rest: &mut impl Iterator<Item = Word>,
    ) -> Result<(), Fault> {
        let (option, attached) = self.option_of(flag)?;
        if table::is_about_files(option) {
            return Err(Fault::usage(message![
                "a source writes no file, so give ",
                message::option(option.name()),
                " to the job that it is in",
            ]));
        }
        let value = match attached {
            Some(value) => Some(value.into()),
            None if *option.kind() == Kind::Switch => Some("true".into()),
            None => rest.next().map(|word| word.text),
        };
        let missing =
            || Fault::usage(message![message::option(option.name()), " needs a value; add one"]);
        self.given.push((option, value.ok_or_else(missing)?));
        Ok(())
    }

    /// The option of a flag, and the value if that is in the same word.
    fn option_of<'a>(
        &self,
        flag: &'a str,
    ) -> Result<(&'static OptionSpec, Option<&'a str>), Fault> {
        let command = self.command;
        if let Some(long) = flag.strip_prefix(LONG_FLAG) {
            let (name, value) = long.split_once('=').map_or((long, None), |(a, b)| (a, Some(b)));
            return Ok((command.accepted(name).ok_or_else(|| command.unknown(name))?, value));
        }
        let mut letters = flag[1..].chars();
        let letter = letters.next();
        let option = command.options().find(|option| option.notes.short == letter);
        let value =
            Some(letters.as_str().trim_start_matches('=')).filter(|value| !value.is_empty());
        Ok((option.ok_or_else(|| command.unknown(flag))?, value))
    }
}

/// The text that [`Call::parse`] reads as the same call.
impl fmt::Display for Call {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(self.command.name())?;
        for (option, value) in &self.given {
            let name = option.name().replace('_', "-");
            if value.is_empty()
                || value.contains(|it: char| it.is_whitespace() || QUOTES.contains(&it))
            {
                write!(formatter, " {LONG_FLAG}{name}='{}'", value.replace('\'', "''"))?;
            } else {
                write!(formatter, " {LONG_FLAG}{name}={value}")?;
            }
        }
        Ok(())
    }
}

fn words(text: &str) -> Result<Vec<Word>, Fault> {
    let mut words = Vec::new();
    let mut rest = text.trim_start();
    while !rest.is_empty() {
        let name = rest.strip_prefix(LONG_FLAG).or_else(|| rest.strip_prefix('-'));
        let is_flag =
            name.is_some_and(|name| name.starts_with(|it: char| it.is_ascii_alphabetic()));
        let bare = &rest[..rest.find(char::is_whitespace).unwrap_or(rest.len())];
        let value_start = bare.find('=').filter(|_| is_flag).map_or(0, |at| at + 1);
        let mut text = String::from(&bare[..value_start]);
        rest = take_value(&rest[value_start..], &mut text)?.trim_start();
        words.push(Word { text, is_flag });
    }
    Ok(words)
}

/// Adds the first word of `text` to `word`, without its quotes, and gives the rest.
fn take_value<'a>(text: &'a str, word: &mut String) -> Result<&'a str, Fault> {
    let Some(quote) = text.chars().next().filter(|first| QUOTES.contains(first)) else {
        let (bare, rest) = text.split_at(text.find(char::is_whitespace).unwrap_or(text.len()));
        word.push_str(bare);
        return Ok(rest);
    };
    let mut rest = &text[1..];
    loop {
        let (inside, after) = rest.split_once(quote).ok_or_else(|| {
            Fault::usage(message!["a quote is not closed; end ", quoted(text), " with {quote}"])
        })?;
        word.push_str(inside);
        let Some(more) = after.strip_prefix(quote) else { return Ok(after) };
        word.push(quote);
        rest = more;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn given(text: &str) -> Vec<String> {
        let call = Call::parse(text).unwrap();
        let again = Call::parse(&call.to_string()).unwrap();
        assert_eq!(again.to_string(), call.to_string());
        call.given.iter().map(|(option, value)| format!("{}:{value}", option.name())).collect()
    }

    #[test]
    fn flags_are_written_as_on_a_command_line() {
        let expected = ["radius:4", "half:true", "move:-1,0,0"];
        assert_eq!(given("ball -r 4 --half --move -1,0,0"), expected);
        assert_eq!(given("  BALL -r4 --half  --move=-1,0,0 "), expected);
    }

    #[test]
    fn a_path_keeps_its_spaces_marks_and_backslashes() {
        assert_eq!(
            given(r"C:\Bob's\a - b.vox --merge"),
            [r"file:C:\Bob's\a - b.vox", "merge:true"]
        );
        assert_eq!(given(r#"'a  -x''.vox' --name="1/4"" b""#), ["file:a  -x'.vox", "name:1/4\" b"]);
    }
}
