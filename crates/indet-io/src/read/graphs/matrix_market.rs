//! Matrix Market: a square matrix, sparse or dense, in which an entry other than zero is an edge.

use super::declared::{GraphBuilder, Line, cut_short, lines};
use super::named::NamedGraph;
use crate::error::Result;
use crate::read::source::input::Input;

/// What the first line says, as in `%%MatrixMarket matrix array real skew-symmetric`.
#[derive(Clone, Copy)]
struct Banner {
    /// Whether the entries may come without their rows and columns.
    is_array: bool,
    /// Whether both sides of the diagonal are given. Otherwise only the lower one is.
    is_general: bool,
    /// Whether the diagonal is left out too.
    is_skew: bool,
}

impl Banner {
    fn of(text: &str) -> Self {
        let first_line = text.trim_start().lines().next().unwrap_or_default();
        let banner = if first_line.starts_with('%') { first_line.to_lowercase() } else { String::new() };
        Self {
            is_array: banner.contains("array"),
            is_general: banner.contains("general"),
            is_skew: banner.contains("skew"),
        }
    }

    /// The row and column of each entry of a dense matrix, which comes by columns.
    fn dense_cells(self, size: usize) -> impl Iterator<Item = (usize, usize)> {
        (0..size).flat_map(move |column| {
            let first_row = if self.is_general { 0 } else { column + usize::from(self.is_skew) };
            (first_row..size).map(move |row| (row, column))
        })
    }

    /// The number of those.
    fn dense_len(self, size: u64) -> u64 {
        if self.is_general {
            return size * size;
        }
        let left_out = if self.is_skew { size } else { 0 };
        size * (size + 1) / 2 - left_out
    }
}

/// What the line below the comments says.
struct Sizes {
    /// The rows, and the columns.
    size: u64,
    /// The entries of a sparse matrix; `None` for a dense one.
    sparse_len: Option<u64>,
}

impl Sizes {
    fn parse(line: Line<'_>, banner: Banner) -> Result<Self, String> {
        match line.numbers().unwrap_or_default()[..] {
            [rows, columns, ..] if rows != columns => {
                Err(format!("a graph's matrix is square, but this is {rows} by {columns}"))
            }
            [size, _, entries] => Ok(Self { size, sparse_len: Some(entries) }),
            [size, _] if banner.is_array => Ok(Self { size, sparse_len: None }),
            _ => Err("this line should give the numbers of rows, columns and entries".into()),
        }
    }
}

pub(super) fn read(input: &mut Input, text: &str) -> Result<NamedGraph> {
    let banner = Banner::of(text);
    let mut lines = lines(text, &['%']).filter(|line| !line.is_blank());
    let Some(header) = lines.next() else {
        return Err(input.place().malformed("the Matrix Market file ends before its sizes"));
    };
    let Sizes { size, sparse_len } =
        Sizes::parse(header, banner).map_err(|reason| header.error(input, reason))?;
    let mut graph = GraphBuilder::new(input, 1, size)?;
    let declared = sparse_len.unwrap_or(banner.dense_len(size));
    let mut dense_cells = banner.dense_cells(size as usize);
    let mut found = 0;
    for line in lines {
        let mut words = line.words();
        let cell = if sparse_len.is_some() {
            let row = graph.vertex(words.next().unwrap_or_default(), line)?;
            let column = graph.vertex(words.next().unwrap_or_default(), line)?;
            Some((row, column))
        } else {
            dense_cells.next()
        };
        found += 1;
        let Some(cell) = cell.filter(|_| found <= declared) else {
            return Err(line.error(input, format!("this is an entry more than the {declared} declared")));
        };
        if is_edge(input, line, words)? {
            graph.edges.push(cell);
        }
    }
    if found < declared {
        return Err(header.error(input, cut_short(declared, found, "entries")));
    }
    if banner.is_general && graph.find_one_way_edge().is_some() {
        input.note("the matrix is not symmetric; took an entry on either side of the diagonal for an edge");
    }
    graph.finish()
}

/// An entry has no value in a pattern, and two if it is complex.
fn is_edge<'a>(input: &Input, line: Line<'_>, values: impl Iterator<Item = &'a str>) -> Result<bool> {
    let values = values.map(str::parse).collect::<Result<Vec<f64>, _>>();
    let values = values.map_err(|_| line.error(input, "the value of this entry is not a number"))?;
    Ok(values.is_empty() || values.iter().any(|&value| value != 0.0))
}
