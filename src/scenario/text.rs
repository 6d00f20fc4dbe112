//! Turns a file's bytes into text with `\n` line ends, whatever saved it.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::InputError;

const MAX_LINES: usize = 3_000_000;

pub fn decode(bytes: &[u8], notices: &mut Vec<String>) -> Result<String, InputError> {
    let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or_else(|| (unmarked(bytes), 0));
    let text = (encoding.decode_without_bom_handling_and_without_replacement(&bytes[mark..]))
        .ok_or_else(|| {
            InputError::new(format!("the file is not valid {} text", encoding.name()))
        })?;
    // Old DOS tools end a file with Ctrl-Z.
    let text = text.trim_start_matches('\u{feff}').trim_end_matches('\u{1a}');
    if let Some(at) = text.bytes().position(|byte| byte < b' ' && !byte.is_ascii_whitespace()) {
        return Err(InputError::at_line(
            1 + text[..at].matches('\n').count(),
            "a control character: this is a binary file, not a scenario or a table of positions",
        ));
    }
    if text.trim().is_empty() {
        return Err(InputError::new("the file is empty"));
    }
    if encoding == WINDOWS_1252 {
        notices.push("the file is not UTF-8; read it as Windows-1252".to_owned());
    }
    let count = |end: u8| text.bytes().filter(|&byte| byte == end).count();
    if count(b'\n').max(count(b'\r')) > MAX_LINES {
        return Err(InputError::new(format!("the file has over {MAX_LINES} lines")));
    }
    if !text.contains('\r') {
        return Ok(text.to_owned());
    }
    Ok(text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n"))
}

/// Mostly-ASCII text in UTF-16 has a zero in every other byte.
fn unmarked(bytes: &[u8]) -> &'static Encoding {
    let start = &bytes[..bytes.len().min(512)];
    let zeros =
        |first: usize| start.iter().skip(first).step_by(2).filter(|&&byte| byte == 0).count();
    match (zeros(0), zeros(1)) {
        (0, odd) if odd > start.len() / 4 => UTF_16LE,
        (even, 0) if even > start.len() / 4 => UTF_16BE,
        _ if std::str::from_utf8(bytes).is_ok() => UTF_8,
        _ => WINDOWS_1252,
    }
}
