//! Keeping text as text in a spreadsheet, which runs a cell that starts like a formula unless an
//! apostrophe leads it.

use std::borrow::Cow;

fn needs_guard(text: &str) -> bool {
    text.trim_start_matches(['\'', ' ']).starts_with(['=', '+', '-', '@', '\t', '\r'])
}

pub fn guard(text: &str) -> Cow<'_, str> {
    if needs_guard(text) { format!("'{text}").into() } else { text.into() }
}

/// In CSV's quotes.
pub fn quoted(text: &str) -> String {
    let mut inside: Vec<u8> = vec![0; 2 * text.len()];
    let (_, _, length) = csv_core::quote(text.as_bytes(), &mut inside, b'"', b'\\', true);
    format!("\"{}\"", String::from_utf8_lossy(&inside[..length]))
}

pub fn unguard(cell: &str) -> &str {
    cell.strip_prefix('\'').filter(|text| needs_guard(text)).unwrap_or(cell)
}
