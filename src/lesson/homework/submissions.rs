//! The files that a teacher is given: hand-ins, folders of them, and the zip from a course site.

use std::fs;
use std::io::{Cursor, Read};
use std::path::{Path, PathBuf};

use zip::ZipArchive;

use super::hand_in::{self, HandIn, MAX_BYTES};
use crate::scenario::{self, Contents, InputError, MAX_FILE_BYTES, ron_text};

/// Course sites give each student a folder, inside one for the class.
const MAX_FOLDER_DEPTH: usize = 3;
const MAX_FILES_IN_A_ZIP: usize = 10_000;

pub struct Submission {
    /// For a file in a zip, the zip's path followed by the name inside.
    pub file: PathBuf,
    pub hand_in: Result<HandIn, InputError>,
}

impl Submission {
    /// One for each file in a zip, and otherwise one.
    pub fn all_in(file: &Path) -> Vec<Self> {
        let only = |hand_in| vec![Self { file: file.to_owned(), hand_in }];
        if is_zip(file) {
            unzip(file).unwrap_or_else(|error| only(Err(error)))
        } else {
            only(HandIn::open(file))
        }
    }
}

/// By its ending, since a workbook or a Word file is a zip too.
pub fn is_zip(path: &Path) -> bool {
    scenario::has_extension(path, "zip")
}

fn unzip(path: &Path) -> Result<Vec<Submission>, InputError> {
    let unreadable = |cause: String| InputError::new(format!("it cannot be unzipped: {cause}"));
    let too_large = || InputError::new("the zip holds too much; unpack it, and mark its files");

    let bytes = Cursor::new(hand_in::read_bytes(path)?);
    let mut zip = ZipArchive::new(bytes).map_err(|error| unreadable(error.to_string()))?;
    if zip.len() > MAX_FILES_IN_A_ZIP {
        return Err(too_large());
    }
    let mut submissions: Vec<Submission> = Vec::new();
    let mut unpacked: u64 = 0;
    for index in 0..zip.len() {
        let name: String =
            zip.name_for_index(index).and_then(Result::ok).unwrap_or_default().into();
        let is_hidden = |part: &str| part.starts_with('.') && part != "." && part != "..";
        if name.ends_with(['/', '\\']) || name.split(['/', '\\']).any(is_hidden) {
            continue;
        }
        let mut bytes: Vec<u8> = Vec::new();
        let entry = zip.by_index(index).map_err(std::io::Error::from);
        let read = entry.and_then(|entry| entry.take(MAX_BYTES + 1).read_to_end(&mut bytes));
        unpacked += bytes.len() as u64;
        if unpacked > MAX_FILE_BYTES {
            return Err(too_large());
        }
        let file = PathBuf::from(format!("{}/{name}", path.display()));
        let hand_in = match read {
            Ok(_) => HandIn::decode(&bytes, &file),
            Err(error) => Err(unreadable(error.to_string())),
        };
        submissions.push(Submission { file, hand_in });
    }
    if submissions.is_empty() {
        return Err(InputError::new("the zip is empty"));
    }
    submissions.sort_by(|a, b| a.file.cmp(&b.file));
    Ok(submissions)
}

/// A folder stands for the files in it, except hidden ones and the `lesson`'s own.
pub fn files_among(paths: &[PathBuf], lesson: Option<&Path>) -> Vec<PathBuf> {
    let mut files: Vec<PathBuf> = Vec::new();
    for path in paths {
        if path.is_dir() {
            gather(path, MAX_FOLDER_DEPTH, &mut files);
        } else {
            files.push(path.clone());
        }
    }
    files.retain(|file| Some(&**file) != lesson);
    if let Some(lesson) = lesson.and_then(|lesson| lesson.canonicalize().ok()) {
        files
            .retain(|file| file.is_symlink() || file.canonicalize().ok().as_ref() != Some(&lesson));
    }
    files
}

fn gather(folder: &Path, depth: usize, files: &mut Vec<PathBuf>) {
    let Ok(listing) = fs::read_dir(folder) else { return files.push(folder.to_owned()) };
    let mut entries: Vec<fs::DirEntry> = listing.flatten().collect();
    entries.retain(|entry| !entry.file_name().as_encoded_bytes().starts_with(b"."));
    entries.sort_by_key(fs::DirEntry::file_name);
    for entry in entries {
        // `file_type` follows no link.
        if depth > 1 && entry.file_type().is_ok_and(|kind| kind.is_dir()) {
            gather(&entry.path(), depth - 1, files);
        } else {
            files.push(entry.path());
        }
    }
}

/// Such a file is somebody's work, which the marks must not replace.
pub fn is_somebody_s_work(path: &Path) -> bool {
    let is_work = |contents: Contents| {
        matches!(ron_text::opening_name(&contents.text), Some("Lesson" | "HandIn"))
    };
    is_zip(path) || Contents::of(path).is_ok_and(is_work)
}
