//! Where output goes: standard output, or a file that appears only when the run succeeds.

use std::fs::{self, File, OpenOptions};
use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::{Path, PathBuf};

use flate2::write::GzEncoder;
use tempfile::TempPath;

use crate::progress::Progress;
use crate::signals;

/// A chain of symbolic links is followed this far.
const MAX_LINKS: usize = 40;

pub(crate) struct Output {
    writer: BufWriter<Target>,
    /// The draft being written, and the name that it is to take.
    rename: Option<(TempPath, PathBuf)>,
}

enum Target {
    /// With the progress line, if the two share a terminal.
    Stdout(Box<dyn Write + Send>, Option<Progress>),
    File(File),
    Gzip(Box<GzEncoder<File>>),
}

impl Output {
    pub(crate) fn open(path: Option<&Path>, progress: &Progress) -> io::Result<Self> {
        let (target, rename) = match path.filter(|path| path.as_os_str() != "-") {
            None => (Target::Stdout(stdout()?, io::stdout().is_terminal().then(|| progress.clone())), None),
            Some(path) => {
                let (file, rename) = create(path)
                    .map_err(|error| io::Error::new(error.kind(), format!("{}: {error}", path.display())))?;
                let is_gzip = path.extension().is_some_and(|extension| extension == "gz");
                (
                    if is_gzip {
                        Target::Gzip(GzEncoder::new(file, flate2::Compression::new(3)).into())
                    } else {
                        Target::File(file)
                    },
                    rename,
                )
            }
        };
        Ok(Self { writer: BufWriter::with_capacity(1 << 16, target), rename })
    }

    pub(crate) fn finish(self) -> io::Result<()> {
        if let Target::Gzip(encoder) = self.writer.into_inner().map_err(io::IntoInnerError::into_error)? {
            encoder.finish()?;
        }
        self.rename.map_or(Ok(()), |(draft, path)| draft.persist(path).map_err(|failure| failure.error))
    }

    pub(crate) fn writer(&mut self) -> indet_io::write::Out<'_> {
        &mut self.writer
    }
}

/// Standard output without the standard library's line buffer, which scans all that is written.
#[cfg(unix)]
fn stdout() -> io::Result<Box<dyn Write + Send>> {
    use std::os::fd::AsFd;
    Ok(Box::new(File::from(io::stdout().as_fd().try_clone_to_owned()?)))
}

#[cfg(not(unix))]
fn stdout() -> io::Result<Box<dyn Write + Send>> {
    Ok(Box::new(io::stdout()))
}

fn create(path: &Path) -> io::Result<(File, Option<(TempPath, PathBuf)>)> {
    let existing = fs::metadata(path).ok();
    if existing.as_ref().is_some_and(|metadata| !metadata.is_file())
        || ["/dev/fd", "/dev/stdout", "/dev/stderr", "/proc"].iter().any(|open| path.starts_with(open))
    {
        // A device or a pipe cannot be replaced, nor can a file that is named by its descriptor.
        return Ok((OpenOptions::new().append(true).open(path)?, None));
    }
    // Write through a symbolic link, not over it, and respect a file that is read-only.
    let path = if existing.is_some() {
        OpenOptions::new().write(true).open(path).and_then(|_| fs::canonicalize(path))?
    } else {
        let target = |link: &PathBuf| Some(link.parent()?.join(fs::read_link(link).ok()?));
        std::iter::successors(Some(path.into()), target).take(MAX_LINKS).last().unwrap_or_default()
    };
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    let (file, draft) = tempfile::Builder::new()
        .prefix(".indet-")
        .make_in(folder, |draft| File::create_new(draft))?
        .into_parts();
    signals::remove_on_exit(&draft);
    if let Some(metadata) = existing {
        file.set_permissions(metadata.permissions())?;
    }
    Ok((file, Some((draft, path))))
}

impl Write for Target {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        match self {
            Self::Stdout(stdout, Some(progress)) => progress.suspend(|| stdout.write(bytes)),
            Self::Stdout(stdout, None) => stdout.write(bytes),
            Self::File(file) => file.write(bytes),
            Self::Gzip(encoder) => encoder.write(bytes),
        }
    }

    /// Only standard output has a reader waiting, and flushing gzip would make it depend on timing.
    fn flush(&mut self) -> io::Result<()> {
        if let Self::Stdout(stdout, _) = self { stdout.flush() } else { Ok(()) }
    }
}
