//! Where an experiment's CSV goes: to a file for a spreadsheet, or down a pipe to a script.

use std::fs::File;
use std::io::{self, Seek, Write};
use std::path::Path;

use crate::export::csv::BYTE_ORDER_MARK;
use crate::scenario::{self, InputError};

/// A pipe such as `/dev/stdout` leads to a script, which wants no byte-order mark.
pub fn save_csv(
    path: &Path,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<(), InputError> {
    if path.is_file() || !path.exists() {
        return scenario::write_with(path, write);
    }
    scenario::write_with(path, |out| {
        let mut bytes: Vec<u8> = Vec::new();
        write(&mut bytes)?;
        out.write_all(bytes.strip_prefix(BYTE_ORDER_MARK).unwrap_or(&bytes))
    })
}

/// CSV that is whole after every row. A file, but no pipe, gets its byte-order mark when it needs one.
pub struct GrowingCsv {
    file: File,
    /// What a file that has no mark yet holds.
    unmarked: Option<Vec<u8>>,
}

impl GrowingCsv {
    pub fn create(path: &Path) -> io::Result<Self> {
        let file = File::create(path)?;
        Ok(Self { unmarked: file.metadata()?.is_file().then(Vec::new), file })
    }
}

impl Write for GrowingCsv {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if let Some(earlier) = self.unmarked.take_if(|_| !bytes.is_ascii()) {
            self.file.rewind()?;
            self.file.write_all(&[BYTE_ORDER_MARK, &earlier].concat())?;
        }
        self.file.write_all(bytes)?;
        self.unmarked.iter_mut().for_each(|earlier| earlier.extend(bytes));
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.file.flush()
    }
}
