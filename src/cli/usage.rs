//! A call that clap refuses, as one line.

use std::error::Error as _;

use clap::error::{ContextKind, ContextValue, ErrorKind};

use crate::{
    Fault,
    message::{message, quoted},
};

/// Shows the help or the version if that is what was asked for, and gives the exit code.
pub fn help_or_error(refusal: &clap::Error) -> Result<u8, Fault> {
    let is_help = refusal.kind() == ErrorKind::DisplayHelpOnMissingArgumentOrSubcommand;
    if refusal.use_stderr() && !is_help {
        return Err(error(refusal));
    }
    // Help that nobody reads is no failure.
    let _ = refusal.print();
    Ok(refusal.exit_code() as u8)
}

pub fn error(refusal: &clap::Error) -> Fault {
    let list = |kind| match refusal.get(kind) {
        Some(ContextValue::String(text)) => vec![text.as_str()],
        Some(ContextValue::Strings(texts)) => texts.iter().map(String::as_str).collect(),
        _ => Vec::new(),
    };
    let text = |kind| list(kind).join(", ");
    let flag = text(ContextKind::InvalidArg);
    let value = text(ContextKind::InvalidValue);
    let cause = match refusal.kind() {
        ErrorKind::UnknownArgument => message!["unexpected argument ", quoted(&flag)],
        ErrorKind::InvalidSubcommand => {
            message![quoted(&text(ContextKind::InvalidSubcommand)), " is not a command"]
        }
        ErrorKind::MissingRequiredArgument => message!["{flag} is missing"],
        ErrorKind::InvalidValue if value.is_empty() => message!["{flag} needs a value"],
        ErrorKind::InvalidValue | ErrorKind::ValueValidation | ErrorKind::TooManyValues => {
            message!["{flag} cannot be ", quoted(&value)]
        }
        ErrorKind::ArgumentConflict => match text(ContextKind::PriorArg) {
            other if other == flag => message!["{flag} is given twice"],
            other => message!["{flag} and {other} exclude each other"],
        },
        other => other.as_str().unwrap_or("the call is wrong").into(),
    };
    // clap lists the likeliest last.
    let suggestion = [ContextKind::SuggestedArg, ContextKind::SuggestedSubcommand]
        .into_iter()
        .find_map(|kind| list(kind).pop());
    let remedy = match (refusal.source(), suggestion, text(ContextKind::ValidValue)) {
        (Some(remedy), ..) => remedy.to_string(),
        (_, Some(suggestion), _) => format!("did you mean '{suggestion}'?"),
        (.., values) if !values.is_empty() => format!("use one of {values}"),
        _ => "see --help".into(),
    };
    Fault::usage(message![cause, "; {remedy}"])
}
