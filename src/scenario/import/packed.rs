//! Files that are not text: gzip is unpacked, a workbook is handed on, and the rest are named.

use std::borrow::Cow;
use std::io::Read;

use flate2::bufread::MultiGzDecoder;

use crate::scenario::InputError;
use crate::scenario::limits::MAX_FILE_BYTES;

const GZIP: &[u8] = b"\x1f\x8b";

pub const UNPACK: &str = "unpack it, and open the file of positions inside";

/// An offset, the bytes there, what the file is, and what to do.
#[rustfmt::skip]
const SIGNATURES: [(usize, &[u8], &str, &str); 14] = [
    (0, b"\xd0\xcf\x11\xe0", "an old Excel workbook (.xls) or an Office file with a password", "save it as .xlsx or CSV, with no password"),
    (0, GZIP, "gzip within gzip", UNPACK),
    (4, b"1AY&SY", "a bzip2 archive", UNPACK),
    (0, b"\xfd7zXZ", "an xz archive", UNPACK),
    (0, b"7z\xbc\xaf", "a 7-Zip archive", UNPACK),
    (0, b"\x28\xb5\x2f\xfd", "a Zstandard archive", UNPACK),
    (0, b"Rar!\x1a", "a RAR archive", UNPACK),
    (257, b"ustar\0", "a tar archive", UNPACK),
    (257, b"ustar  \0", "a tar archive", UNPACK),
    (10, b" MAT-file", "a MATLAB workspace (.mat)", "save the positions with `writematrix`"),
    (0, b"X\n\0\0\0", "an R object (.rds)", "save the positions with `write.csv`"),
    (0, b"RDX3\nX\n", "an R workspace (.RData)", "save the positions with `write.csv`"),
    (0, b"\x93NUMPY", "a NumPy array (.npy)", "save the positions with `savetxt`"),
    (0, b"\0\0\x27\x0a\0\0", "a shapefile", "export its points as GeoJSON or CSV"),
];

/// The bytes themselves, unless they are gzip.
pub fn unpack(bytes: &[u8]) -> Result<Cow<'_, [u8]>, InputError> {
    let bytes: Cow<'_, [u8]> =
        if bytes.starts_with(GZIP) { gunzip(bytes)?.into() } else { bytes.into() };
    let has = |offset: usize, mark: &[u8]| bytes.get(offset..offset + mark.len()) == Some(mark);
    match SIGNATURES.iter().find(|signature| has(signature.0, signature.1)) {
        Some((_, _, what, advice)) => Err(super::foreign::refusal(what, advice)),
        None => Ok(bytes),
    }
}

fn gunzip(packed: &[u8]) -> Result<Vec<u8>, InputError> {
    let mut bytes: Vec<u8> = Vec::new();
    MultiGzDecoder::new(packed)
        .take(MAX_FILE_BYTES + 1)
        .read_to_end(&mut bytes)
        .map_err(|error| InputError::new(format!("this gzip file is damaged: {error}")))?;
    if bytes.len() as u64 > MAX_FILE_BYTES { Err(too_large()) } else { Ok(bytes) }
}

pub fn too_large() -> InputError {
    InputError::new(format!("the file is over {} MiB when unpacked", MAX_FILE_BYTES >> 20))
}
