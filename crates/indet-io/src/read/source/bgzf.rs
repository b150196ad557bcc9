//! Decompressing many blocks of BGZF at once, on all threads.
//!
//! BGZF is gzip in small members, each of which states its size. This is only a shortcut: it stops before
//! whatever is cut short, damaged or last, and leaves that to the reader of any gzip.

use std::io::Read;

use flate2::bufread::GzDecoder;
use rayon::prelude::*;

/// The most text that a block may hold.
const MAX_TEXT_BYTES: usize = 1 << 16;
/// The most blocks that are decompressed at once, which bounds the memory.
const MAX_BLOCKS: usize = 64;

/// One member of a BGZF file.
struct Block<'a> {
    compressed: &'a [u8],
    text_len: usize,
}

impl<'a> Block<'a> {
    /// The block at the start of some bytes, if it is whole and another member follows it.
    fn first_of(bytes: &'a [u8]) -> Option<Self> {
        // The header of gzip with an extra field, which is `BC` and the size of the block less one.
        let [0x1f, 0x8b, 8, 4, _, _, _, _, _, _, 6, 0, b'B', b'C', 2, 0, low, high, ..] = *bytes else {
            return None;
        };
        let (compressed, rest) = bytes.split_at_checked(usize::from(u16::from_le_bytes([low, high])) + 1)?;
        let text_len = u32::from_le_bytes(*compressed.last_chunk()?) as usize;
        (text_len <= MAX_TEXT_BYTES && rest.starts_with(&[0x1f, 0x8b]))
            .then_some(Self { compressed, text_len })
    }

    /// Whether the block fills `text` exactly, passes its checksum, and has the size that it states.
    fn decompress_into(&self, text: &mut [u8]) -> bool {
        let mut decoder = GzDecoder::new(self.compressed);
        decoder.read_exact(text).is_ok()
            && decoder.read(&mut [0]).is_ok_and(|count| count == 0)
            && decoder.into_inner().is_empty()
    }
}

/// Whether there are threads to share the blocks. This never starts rayon's global pool.
pub(super) fn has_threads() -> bool {
    rayon::current_thread_index().is_some() && rayon::current_num_threads() > 1
}

/// Replaces `text` by that of the sound blocks at the start of `bytes`. Returns how many bytes those take.
pub(super) fn decompress_leading_blocks(mut bytes: &[u8], text: &mut Vec<u8>) -> usize {
    let mut blocks = Vec::new();
    while blocks.len() < MAX_BLOCKS
        && let Some(block) = Block::first_of(bytes)
    {
        bytes = &bytes[block.compressed.len()..];
        blocks.push(block);
    }

    text.resize(blocks.iter().map(|block| block.text_len).sum(), 0);
    let mut room = &mut text[..];
    let take_room = |block: &Block<'_>| room.split_off_mut(..block.text_len).expect("the lengths add up");
    let texts: Vec<_> = blocks.iter().map(take_room).collect();
    let jobs = blocks.par_iter().zip(texts).with_max_len(1);
    let are_sound: Vec<_> = jobs.map(|(block, text)| block.decompress_into(text)).collect();

    blocks.truncate(are_sound.iter().take_while(|&&is_sound| is_sound).count());
    text.truncate(blocks.iter().map(|block| block.text_len).sum());
    blocks.iter().map(|block| block.compressed.len()).sum()
}
