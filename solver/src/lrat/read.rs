//! Reads LRAT records, text or binary, one at a time.
//!
//! Memory is bounded by the longest record. A binary number is a base-128 varint of twice its magnitude, plus one if it
//! is negative.

use std::io::{BufRead, ErrorKind};

use super::{Fault, LratError, Place};

#[derive(Default)]
pub(super) struct Record {
    /// The clause to add; `None` for a deletion of `hints`.
    pub id: Option<u64>,
    pub literals: Vec<i32>,
    pub hints: Vec<i64>,
}

pub(super) struct Reader<R> {
    input: R,
    buffer: Vec<u8>,
    at: usize,
    binary: bool,
    /// The current line or record.
    count: u64,
    additions: u64,
    given: u64,
}

type Read<T> = Result<T, LratError>;

impl<R: BufRead> Reader<R> {
    pub fn new(input: R, given: usize) -> Read<Self> {
        let mut reader =
            Self { input, buffer: Vec::new(), at: 0, binary: false, count: 0, additions: 0, given: given as u64 };
        while reader.buffer.len() < 256 && reader.fill()? {}
        // Text DRAT can begin with `d` too, but a binary record soon has a byte that no text has.
        let head = &reader.buffer[..reader.buffer.len().min(256)];
        let is_text = |byte: &u8| byte.is_ascii_graphic() || byte.is_ascii_whitespace();
        reader.binary = matches!(head.first(), Some(b'a' | b'd')) && !head.iter().all(is_text);
        Ok(reader)
    }

    pub fn fail(&self, fault: Fault) -> LratError {
        LratError::Invalid {
            place: if self.binary { Place::Record(self.count) } else { Place::Line(self.count) },
            fault,
        }
    }

    /// Reads the next record; false at the end.
    pub fn next(&mut self, record: &mut Record) -> Read<bool> {
        record.id = None;
        record.literals.clear();
        record.hints.clear();
        if self.binary { self.binary_record(record) } else { self.text_record(record) }
    }

    fn fill(&mut self) -> Read<bool> {
        loop {
            match self.input.fill_buf() {
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                Err(error) => return Err(LratError::Io(error.to_string())),
                Ok(bytes) => {
                    let len = bytes.len().min(1 << 16);
                    self.buffer.drain(..std::mem::take(&mut self.at));
                    self.buffer.extend_from_slice(&bytes[..len]);
                    self.input.consume(len);
                    return Ok(len > 0);
                }
            }
        }
    }

    #[inline]
    fn peek(&mut self) -> Read<Option<u8>> {
        if self.at == self.buffer.len() {
            self.fill()?;
        }
        Ok(self.buffer.get(self.at).copied())
    }

    #[inline]
    fn take(&mut self, wanted: impl Fn(u8) -> bool) -> Read<Option<u8>> {
        let byte = self.peek()?.filter(|&byte| wanted(byte));
        self.at += usize::from(byte.is_some());
        Ok(byte)
    }

    fn binary_record(&mut self, record: &mut Record) -> Read<bool> {
        self.count += 1;
        match self.take(|_| true)? {
            None => return Ok(false),
            Some(b'd') => {}
            Some(b'a') => {
                // DRAT has a literal where the id belongs, and may be told by its sign or by its small size.
                let id = self.number()?;
                if self.additions == 0 && id <= self.given as i64 {
                    return Err(self.fail(Fault::Drat));
                }
                self.addition(id, record)?;
            }
            Some(byte) => return Err(self.fail(Fault::Unexpected(byte))),
        }
        self.hints(record)?;
        Ok(true)
    }

    fn text_record(&mut self, record: &mut Record) -> Read<bool> {
        loop {
            self.count += 1;
            match self.skip_blanks()? {
                None => return Ok(false),
                Some(b'd') => return Err(self.fail(Fault::Drat)),
                Some(b'c' | b'\n') => while self.take(|_| true)?.is_some_and(|byte| byte != b'\n') {},
                Some(_) => break,
            }
        }
        let id = self.number()?;
        if self.skip_blanks()? == Some(b'd') {
            self.at += 1;
        } else if self.additions == 0 && id <= 0 {
            return Err(self.fail(Fault::Drat));
        } else {
            self.addition(id, record)?;
            if self.additions == 1 && matches!(self.skip_blanks()?, None | Some(b'\n')) {
                return Err(self.fail(Fault::Drat));
            }
        }
        self.hints(record)?;
        self.skip_blanks()?;
        match self.take(|_| true)? {
            None | Some(b'\n') => Ok(true),
            Some(byte) => Err(self.fail(Fault::Unexpected(byte))),
        }
    }

    fn addition(&mut self, id: i64, record: &mut Record) -> Read<()> {
        self.additions += 1;
        record.id = Some(u64::try_from(id).ok().filter(|&id| id > 0).ok_or_else(|| self.fail(Fault::OutOfRange))?);
        loop {
            match self.number()? {
                0 => return Ok(()),
                number if number.abs() <= i32::MAX.into() => record.literals.push(number as i32),
                _ => return Err(self.fail(Fault::OutOfRange)),
            }
        }
    }

    fn hints(&mut self, record: &mut Record) -> Read<()> {
        loop {
            match self.number()? {
                0 => return Ok(()),
                hint => record.hints.push(hint),
            }
        }
    }

    fn skip_blanks(&mut self) -> Read<Option<u8>> {
        while self.take(|byte| matches!(byte, b' ' | b'\t' | b'\r'))?.is_some() {}
        self.peek()
    }

    /// Never `i64::MIN`.
    #[inline]
    fn number(&mut self) -> Read<i64> {
        if self.binary { self.varint() } else { self.decimal() }
    }

    fn varint(&mut self) -> Read<i64> {
        let mut code = 0u64;
        for shift in (0..64).step_by(7) {
            let byte = self.take(|_| true)?.ok_or_else(|| self.fail(Fault::Truncated))?;
            if shift == 63 && byte > 1 {
                break;
            }
            code |= u64::from(byte & 0x7f) << shift;
            if byte < 0x80 {
                let magnitude = (code >> 1) as i64;
                return Ok(if code & 1 == 0 { magnitude } else { -magnitude });
            }
        }
        Err(self.fail(Fault::OutOfRange))
    }

    fn decimal(&mut self) -> Read<i64> {
        self.skip_blanks()?;
        let sign = if self.take(|byte| byte == b'-')?.is_some() { -1 } else { 1 };
        let mut magnitude = None;
        while let Some(digit) = self.take(|byte| byte.is_ascii_digit())? {
            let next =
                magnitude.unwrap_or(0i64).checked_mul(10).and_then(|tens| tens.checked_add((digit - b'0').into()));
            magnitude = Some(next.ok_or_else(|| self.fail(Fault::OutOfRange))?);
        }
        match (magnitude, self.peek()?) {
            (Some(magnitude), None | Some(b' ' | b'\t' | b'\r' | b'\n')) => Ok(sign * magnitude),
            (None, None | Some(b'\n')) => Err(self.fail(Fault::Truncated)),
            (_, Some(byte)) => Err(self.fail(Fault::Unexpected(byte))),
        }
    }
}
