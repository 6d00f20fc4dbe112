//! Reading a file. A job has a thread to itself, and so does the reading there.

use std::path::Path;

use crate::lesson::{self, Opened};
use crate::scenario::typed::{self, Pasted};
use crate::scenario::{ColumnChoice, InputError, Overrides};

pub async fn open(path: &Path, columns: Option<ColumnChoice>) -> Result<Opened, InputError> {
    lesson::open_in_slices(path, &Overrides { columns, ..Overrides::default() }).await
}

pub async fn nodes(pasted: &str) -> Pasted {
    typed::nodes(pasted).await
}
