//! Turns a file's bytes into text with `\n` line ends.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::UTF_8;

use super::InputError;

const MAX_LINES: usize = 3_000_000;

pub fn decode(bytes: &[u8], notices: &mut Vec<String>) -> Result<String, InputError> {
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(bytes, true);
    let (text, encoding, is_malformed) = detector.guess(None, Utf8Detection::Allow).decode(bytes);
    let text = normalise(&text)?;
    if is_malformed {
        return Err(InputError::new(format!("the file is not valid {} text", encoding.name())));
    }
    if encoding.output_encoding() != UTF_8 {
        notices.push(format!("the file is not UTF-8; read it as {}", encoding.name()));
    }
    Ok(text)
}

/// Refuses what is no text or too long, and unifies the line ends.
pub fn normalise(text: &str) -> Result<String, InputError> {
    // Old DOS tools end a file with Ctrl-Z.
    let text = text.trim_start_matches('\u{feff}').trim_end_matches('\u{1a}');
    if let Some(at) = text.bytes().position(|byte| byte < b' ' && !byte.is_ascii_whitespace()) {
        return Err(InputError::at_line(
            1 + text[..at].matches('\n').count(),
            "a control character, so this is a binary file; if it is meant as text, save it as UTF-8",
        ));
    }
    if text.trim().is_empty() {
        return Err(InputError::new("the file is empty"));
    }
    if text.matches('\n').count().max(text.matches('\r').count()) > MAX_LINES {
        return Err(InputError::new(format!("the file has over {MAX_LINES} lines")));
    }
    Ok(text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n"))
}
