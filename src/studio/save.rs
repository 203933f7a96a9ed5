//! A design as text: the command, and the batch file.

use base64::prelude::{BASE64_STANDARD, Engine};
use serde_json::json;
use toml::Value;

use super::{
    photo::Photo,
    reply::{Reply, refusal},
    sketch::{Sketch, is_mould, revolve},
};
use crate::{
    batch::{Design, Refusal, Setting, file::MAX_BYTES, key_of},
    options::Kind,
};

/// The bytes that make a line of 96 characters in Base64.
const BYTES_IN_A_LINE: usize = 72;

/// The command, ready to paste into a shell.
pub fn command(design: &Design) -> String {
    let mut words = vec!["voxlathe".into(), design.command.name().to_owned()];
    for Setting { option, values } in &design.settings {
        let flag = match option.name() {
            "output" => "-o".into(),
            name => format!("--{}", key_of(name)),
        };
        if *option.kind() == Kind::Switch {
            words.push(flag.clone());
        }
        for value in values {
            // Such a word would be taken for a flag.
            if value.starts_with('-') && !option.kind().is_number() {
                words.push(format!("{flag}={}", shell_word(value)));
                continue;
            }
            words.extend((!option.is_positional()).then(|| flag.clone()));
            words.push(shell_word(value));
        }
    }
    words.join(" ")
}

fn shell_word(word: &str) -> String {
    let is_plain = |c: char| c.is_alphanumeric() || "-_.,=+:".contains(c);
    if !word.is_empty() && word.chars().all(is_plain) {
        word.into()
    } else if word.chars().all(|c| is_plain(c) || " ()#'".contains(c)) {
        // Double quotes also serve on Windows.
        format!("\"{word}\"")
    } else {
        format!("'{}'", word.replace('\'', r"'\''"))
    }
}

pub fn save(sketch: &Sketch) -> Result<Reply, Refusal> {
    let head = json!({ "name": format!("{}.toml", sketch.name), "warnings": [] });
    Ok(Reply::with_file(&head, batch_file(sketch)?.as_bytes()))
}

/// A batch file that writes the chosen download, and carries the files that it reads.
fn batch_file(sketch: &Sketch) -> Result<String, Refusal> {
    let design = sketch.export()?;
    // A design that `batch` would refuse is not saved.
    sketch.job(&design)?;
    let mut text =
        String::from("# Run this with `voxlathe batch`, or open it with `voxlathe studio`.\n");
    text.extend(sketch.photo.as_ref().map(Photo::comment));
    if is_mould(design.command) {
        // A job ignores a default that its shape lacks, so a mould can keep the rest of its pot.
        let pot = sketch.design(revolve()).settings;
        let in_job: Vec<_> = design.settings.iter().map(line).collect();
        text += "\n[defaults]\n";
        text.extend(pot.iter().map(line).filter(|line| !in_job.contains(line)));
    }
    text += &format!("\n[[job]]\nshape = \"{}\"\n", design.command.name());
    text.extend(design.settings.iter().map(line));
    if !sketch.files.is_empty() {
        text += "\n[files]\n";
        text.extend(sketch.files.iter().map(|(name, file)| carried_file(name, &file.bytes)));
    }
    if text.len() > MAX_BYTES {
        return Err(refusal("its files are too large for one batch file; use smaller ones"));
    }
    Ok(text)
}

fn line(Setting { option, values }: &Setting) -> String {
    let value = |text: &String| {
        let whole = text.parse().ok().map(Value::Integer);
        let number = whole.or_else(|| text.parse().ok().map(Value::Float));
        number.filter(|_| option.kind().is_number()).unwrap_or_else(|| text.as_str().into())
    };
    let value = match &values[..] {
        [] => Value::Boolean(true),
        [one] => value(one),
        several => Value::Array(several.iter().map(value).collect()),
    };
    format!("{} = {value}\n", key_of(option.name()))
}

fn carried_file(name: &str, bytes: &[u8]) -> String {
    let lines = bytes.chunks(BYTES_IN_A_LINE).map(|line| BASE64_STANDARD.encode(line) + "\n");
    format!("{} = '''\n{}'''\n", Value::from(name), lines.collect::<String>())
}

#[cfg(test)]
mod tests {
    use super::shell_word;

    #[test]
    fn a_word_is_quoted_as_little_as_a_shell_needs() {
        assert_eq!(shell_word("0..20=B5651D"), "0..20=B5651D");
        assert_eq!(shell_word("Ann's jug.stl"), "\"Ann's jug.stl\"");
        assert_eq!(shell_word("Ann's $5 jug"), r"'Ann'\''s $5 jug'");
        assert_eq!(shell_word(""), "\"\"");
    }
}
