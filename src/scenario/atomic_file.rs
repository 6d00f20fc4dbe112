//! Writing files, so that a failure leaves the old one whole.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use super::disk::{self, Disk};
use super::error::{InputError, in_plain_words};
use super::unfinished::Unfinished;

/// As many links in a row as Linux follows.
const MAX_LINKS: usize = 40;

pub fn write_file(path: &Path, bytes: &[u8]) -> Result<(), InputError> {
    write_with(path, |out| out.write_all(bytes))
}

pub fn write_with(
    path: &Path,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<(), InputError> {
    let mut file = AtomicFile::create(path)?;
    let written = write(file.out());
    file.finish(written)
}

/// A file that replaces the old one only when it is finished. Dropped, it leaves no trace.
pub struct AtomicFile {
    path: PathBuf,
    target: Target,
}

enum Target {
    /// It lies beside the file that it is to replace.
    Temporary {
        out: BufWriter<NamedTempFile>,
        replaces: PathBuf,
        _listed: Unfinished,
    },
    /// A stream must not be replaced.
    Stream(BufWriter<File>),
    Memory(Vec<u8>, &'static dyn Disk),
}

impl AtomicFile {
    pub fn create(path: &Path) -> Result<Self, InputError> {
        let target = Target::of(path).map_err(|error| cannot_save(path, &error))?;
        Ok(Self { path: path.to_owned(), target })
    }

    pub fn out(&mut self) -> &mut dyn Write {
        match &mut self.target {
            Target::Temporary { out, .. } => out,
            Target::Stream(out) => out,
            Target::Memory(bytes, _) => bytes,
        }
    }

    /// Replaces the old file, unless `written` tells of a failure.
    pub fn finish(self, written: io::Result<()>) -> Result<(), InputError> {
        let Self { path, target } = self;
        let is_stream = matches!(target, Target::Stream(_));
        match written.and_then(|()| target.commit(&path)) {
            // A reader that has had enough, such as `head`, is no error.
            Err(error) if is_stream && error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
            result => result.map_err(|error| cannot_save(&path, &error)),
        }
    }
}

impl Target {
    fn of(path: &Path) -> io::Result<Self> {
        if let Some(disk) = disk::stand_in() {
            return Ok(Self::Memory(Vec::new(), disk));
        }
        match fs::metadata(path) {
            Ok(old) if old.is_dir() || is_stream(path) => {
                return Ok(Self::Stream(BufWriter::new(open_to_append(path)?)));
            }
            Ok(old) if old.permissions().readonly() => {
                return Err(io::Error::other("the file is read-only"));
            }
            _ => {}
        }
        let replaces = behind_links(std::path::absolute(path)?)?;
        let folder = replaces.parent().unwrap_or(&replaces);
        // Made by `create_new`, it gets the usual permissions and not private ones.
        let make = || tempfile::Builder::new().make_in(folder, |name| File::create_new(name));
        // The error would name a temporary file that the user has never heard of.
        let (file, _listed) =
            Unfinished::create(make).map_err(|error| io::Error::from(error.kind()))?;
        Ok(Self::Temporary { out: BufWriter::new(file), replaces, _listed })
    }

    fn commit(self, path: &Path) -> io::Result<()> {
        match self {
            Self::Temporary { out, replaces, _listed } => {
                let file: NamedTempFile = out.into_inner()?;
                if let Ok(old) = fs::metadata(&replaces) {
                    file.as_file().set_permissions(old.permissions())?;
                }
                file.as_file().sync_all()?;
                Ok(file.persist(replaces).map(drop)?)
            }
            Self::Stream(mut out) => out.flush(),
            Self::Memory(bytes, disk) => disk.write(path, &bytes),
        }
    }
}

/// Whether it is a pipe, a device, or a file that the shell has opened for us, as in `/dev/stdout >> log`.
pub fn is_stream(path: &Path) -> bool {
    let is_descriptor = path.starts_with("/dev/fd") || path.starts_with("/proc");
    path.exists()
        && !path.is_dir()
        && (!path.is_file() || is_descriptor || standard_stream(path).is_some())
}

pub fn open_to_append(path: &Path) -> io::Result<File> {
    standard_stream(path).map_or_else(|| File::options().append(true).create(true).open(path), Ok)
}

/// Standard output or error, if `path` leads to it. Opened anew, it would have a position of its
/// own, and what is printed later would overwrite what was written.
#[cfg(unix)]
fn standard_stream(path: &Path) -> Option<File> {
    use std::os::fd::AsFd;
    use std::os::unix::fs::MetadataExt;

    let identity = |facts: fs::Metadata| (facts.dev(), facts.ino());
    let wanted = fs::metadata(path).map(identity).ok()?;
    let streams =
        [io::stdout().as_fd().try_clone_to_owned(), io::stderr().as_fd().try_clone_to_owned()];
    streams
        .into_iter()
        .flatten()
        .map(File::from)
        .find(|file| file.metadata().map(identity).ok() == Some(wanted))
}

#[cfg(not(unix))]
fn standard_stream(_: &Path) -> Option<File> {
    None
}

pub fn cannot_save(path: &Path, error: &io::Error) -> InputError {
    let cause = match error.kind() {
        io::ErrorKind::NotFound => "the folder does not exist".to_owned(),
        _ => in_plain_words(error),
    };
    InputError::new(format!("cannot save: {cause}")).within(path.display())
}

/// The same for all names of one file, which need not exist yet.
pub fn real_path(path: &Path) -> io::Result<PathBuf> {
    let file: PathBuf = behind_links(std::path::absolute(path)?)?;
    file.canonicalize().or_else(|error| match file.parent().zip(file.file_name()) {
        Some((folder, name)) => Ok(folder.canonicalize()?.join(name)),
        None => Err(error),
    })
}

/// Through a symbolic link it is the target that changes, even one that is not there yet.
fn behind_links(mut path: PathBuf) -> io::Result<PathBuf> {
    for _ in 0..MAX_LINKS {
        let Ok(target) = fs::read_link(&path) else { return Ok(path) };
        path.pop();
        path.push(target);
    }
    Err(io::Error::other("the links lead round in a circle"))
}
