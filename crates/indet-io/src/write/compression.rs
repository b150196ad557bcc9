//! Compressing output as the name of its file says.

use std::fmt;
use std::io::{self, Write};
use std::path::Path;

use noodles_bgzf::io::writer::CompressionLevel;

/// A writer that compresses, or not. It must be [finished](Self::finish).
pub struct Compressor<W: Write>(Codec<W>);

enum Codec<W: Write> {
    Plain(W),
    /// Every gzip reader takes BGZF, and tabix takes nothing else.
    Bgzf(noodles_bgzf::io::Writer<W>),
    Zstd(zstd::Encoder<'static, W>),
    Xz(liblzma::write::XzEncoder<W>),
    Bzip2(bzip2::write::BzEncoder<W>),
}

impl<W: Write> fmt::Debug for Compressor<W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let codec = match self.0 {
            Codec::Plain(_) => "plain",
            Codec::Bgzf(_) => "bgzf",
            Codec::Zstd(_) => "zstd",
            Codec::Xz(_) => "xz",
            Codec::Bzip2(_) => "bzip2",
        };
        f.debug_struct("Compressor").field("codec", &codec).finish_non_exhaustive()
    }
}

/// A level at which BGZF, zstd and xz are quick, and gain most of what they can.
const LEVEL: u8 = 3;

impl<W: Write> Compressor<W> {
    /// Compresses into `target` if `name` ends in `.gz`, `.bgz`, `.zst`, `.xz` or `.bz2`, in either case.
    /// `.gzip`, `.bgzf` and `.zstd` count too.
    ///
    /// # Errors
    ///
    /// If the encoder cannot be set up.
    pub fn for_name(name: &Path, target: W) -> io::Result<Self> {
        let ending = name.extension().unwrap_or_default().to_ascii_lowercase();
        Ok(Self(match ending.as_encoded_bytes() {
            b"gz" | b"gzip" | b"bgz" | b"bgzf" => {
                let level = CompressionLevel::new(LEVEL).unwrap_or_default();
                let builder = noodles_bgzf::io::writer::Builder::default().set_compression_level(level);
                Codec::Bgzf(builder.build_from_writer(target))
            }
            b"zst" | b"zstd" => {
                let mut encoder = zstd::Encoder::new(target, LEVEL.into())?;
                encoder.include_checksum(true)?;
                Codec::Zstd(encoder)
            }
            b"xz" => Codec::Xz(liblzma::write::XzEncoder::new(target, LEVEL.into())),
            b"bz2" => Codec::Bzip2(bzip2::write::BzEncoder::new(target, bzip2::Compression::default())),
            _ => Codec::Plain(target),
        }))
    }

    /// Writes what is held back, and the format's end.
    ///
    /// # Errors
    ///
    /// If the output cannot be written.
    pub fn finish(self) -> io::Result<W> {
        match self.0 {
            Codec::Plain(target) => Ok(target),
            Codec::Bgzf(encoder) => encoder.finish(),
            Codec::Zstd(encoder) => encoder.finish(),
            Codec::Xz(encoder) => encoder.finish(),
            Codec::Bzip2(encoder) => encoder.finish(),
        }
    }
}

impl<W: Write> Write for Compressor<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        match &mut self.0 {
            Codec::Plain(target) => target.write(bytes),
            Codec::Bgzf(encoder) => encoder.write(bytes),
            Codec::Zstd(encoder) => encoder.write(bytes),
            Codec::Xz(encoder) => encoder.write(bytes),
            Codec::Bzip2(encoder) => encoder.write(bytes),
        }
    }

    /// Does nothing, since flushing would make the compressed bytes depend on timing.
    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
