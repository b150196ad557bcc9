//! Writing long lists of numbers quickly.

use std::io;

use super::{Out, in_order};

/// Entries that one thread formats at once.
pub(super) const PIECE: usize = 1 << 16;

#[inline]
pub(super) fn push(buffer: &mut Vec<u8>, number: usize) {
    match u8::try_from(number) {
        Ok(digit @ 0..10) => buffer.push(b'0' + digit),
        _ => buffer.extend_from_slice(itoa::Buffer::new().format(number).as_bytes()),
    }
}

/// Writes `count` items between separators. `items` appends those of a range, each followed by the separator.
pub(super) fn separated(
    out: Out<'_>,
    count: usize,
    piece: usize,
    items: impl Fn(std::ops::Range<usize>, &mut Vec<u8>) + Sync,
) -> io::Result<()> {
    let produce = |index: usize, buffer: &mut Vec<u8>| {
        let end = count.min((index + 1) * piece);
        items(index * piece..end, buffer);
        buffer.truncate(buffer.len() - usize::from(end == count));
    };
    in_order(count.div_ceil(piece), produce, |(), bytes| out.write_all(bytes))
}

/// Writes each value plus `offset`.
pub(super) fn list(out: Out<'_>, values: &[u32], offset: u32, separator: u8) -> io::Result<()> {
    separated(out, values.len(), PIECE, |range, buffer| {
        buffer.reserve(2 * range.len());
        for group in values[range].chunks(16) {
            // The arrays of a genome are nearly all single digits, which this branch writes a vector at a time.
            match <&[u32; 16]>::try_from(group) {
                Ok(group)
                    if group.iter().fold(true, |small, &value| small & ((value + offset) as i32 <= 9)) =>
                {
                    let pairs = group.map(|value| {
                        ((value + offset) as u16 | u16::from_le_bytes([b'0', separator])).to_le_bytes()
                    });
                    buffer.extend_from_slice(pairs.as_flattened());
                }
                _ => group.iter().for_each(|&value| {
                    push(buffer, (value + offset) as usize);
                    buffer.push(separator);
                }),
            }
        }
    })
}
