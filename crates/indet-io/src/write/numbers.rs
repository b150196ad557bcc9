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
    separated(out, values.len(), PIECE, |range, buffer| push_all(buffer, &values[range], offset, separator))
}

/// Appends each value plus `offset`, and a separator after each.
pub(super) fn push_all(buffer: &mut Vec<u8>, values: &[u32], offset: u32, separator: u8) {
    let (groups, rest) = values.as_chunks::<16>();
    let one_by_one = |buffer: &mut Vec<u8>, values: &[u32]| {
        for &value in values {
            push(buffer, (value + offset) as usize);
            buffer.push(separator);
        }
    };
    // The arrays of a genome are nearly all single digits, which go 16 at a time: a value and
    // its separator fill 16 bits, and adding 6 to a digit leaves it below 16.
    let template = (u32::from(u16::from_le_bytes([b'0', separator])) + offset) * 0x1_0001;
    for group in groups {
        if group.iter().fold(0, |all, value| all | (value + offset + 6)) < 16 {
            let mut text = [[0; 4]; 8];
            for (text, [first, second]) in text.iter_mut().zip(group.as_chunks().0) {
                *text = ((first | second << 16) + template).to_le_bytes();
            }
            buffer.extend_from_slice(text.as_flattened());
        } else {
            one_by_one(buffer, group);
        }
    }
    one_by_one(buffer, rest);
}
