//! The lines and words of a mesh that is stored as text.

use voxlathe_text::message::{message, quoted};

use crate::{
    Fault,
    read::{Input, blocks::Blocks, number::take_number},
};

/// Gives `each` the words of every line of the file. An error gets the number of its line.
pub(crate) fn for_each_line(
    input: &mut Input,
    mut each: impl FnMut(Words) -> Result<(), Fault>,
) -> Result<(), Fault> {
    let mut blocks = Blocks::new(input)?;
    let mut number = 0u64;
    while let Some(block) = blocks.next()? {
        for line in block.split_terminator('\n') {
            number += 1;
            each(Words(line.as_bytes())).map_err(|error| match error {
                Fault::Input(cause) => Fault::Input(message!["line {number}: ", cause]),
                other => other,
            })?;
        }
    }
    Ok(())
}

/// The rest of a line.
#[derive(Clone, Copy)]
pub(crate) struct Words<'a>(pub &'a [u8]);

impl<'a> Words<'a> {
    /// Takes the next word if it is a finite number.
    #[inline]
    pub fn number(&mut self) -> Option<f64> {
        let mut rest = self.0.trim_ascii_start();
        let number = take_number(&mut rest)?;
        if rest.first().is_some_and(|next| !next.is_ascii_whitespace()) {
            return self.number_with_comma();
        }
        self.0 = rest;
        Some(number)
    }

    /// Some programs write numbers as their user's language does.
    #[cold]
    fn number_with_comma(&mut self) -> Option<f64> {
        let mut rest = *self;
        let word = str::from_utf8(rest.next()?).ok()?;
        let number =
            word.replace(',', ".").parse().ok().filter(|number: &f64| number.is_finite())?;
        *self = rest;
        Some(number)
    }

    /// Takes three numbers.
    #[inline]
    pub fn position(&mut self) -> Result<[f64; 3], Fault> {
        let mut coordinate = || self.number().ok_or_else(|| self.no_number());
        Ok([coordinate()?, coordinate()?, coordinate()?])
    }

    #[cold]
    pub fn no_number(mut self) -> Fault {
        match self.next() {
            Some(word) => {
                let word = String::from_utf8_lossy(word);
                Fault::input(message![quoted(&word), " is not a finite number; correct it"])
            }
            None => Fault::damaged("a number is missing, so the file may be truncated"),
        }
    }

    /// All that is left, as one name that may hold spaces.
    pub fn rest(self) -> String {
        String::from_utf8_lossy(self.0.trim_ascii()).into_owned()
    }
}

impl<'a> Iterator for Words<'a> {
    type Item = &'a [u8];

    #[inline]
    fn next(&mut self) -> Option<&'a [u8]> {
        let rest = self.0.trim_ascii_start();
        let word;
        (word, self.0) =
            rest.split_at(rest.iter().position(u8::is_ascii_whitespace).unwrap_or(rest.len()));
        (!word.is_empty()).then_some(word)
    }
}
