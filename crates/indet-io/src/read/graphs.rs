//! Reading a graph: an edge list, DIMACS, or a 0/1 matrix.

use std::collections::HashMap;

use indet::Graph;

use super::Input;
use super::fields::{self, Line};
use super::graph_rows::{MAX_TITLES, count_titles, drop_index, is_header, split_rows, unwrap_rows};
use super::numbers::whole_number;
use crate::{Error, Result};

/// A DIMACS header may declare at most this many vertices.
const MAX_DECLARED: u64 = 50_000_000;

/// A graph, with the name of each vertex.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct NamedGraph {
    /// Numbers in ascending order, or names in order of first appearance.
    pub names: Vec<String>,
    /// The edges.
    pub graph: Graph,
}

impl NamedGraph {
    /// From rows of one vertex, which declare it, or of two, which join them.
    fn from_rows(rows: &[Vec<String>]) -> indet::Result<Self> {
        let all = || rows.iter().flat_map(|row| row.iter().take(2));
        let mut names = Vec::new();
        let ids = if let Some(numbers) = all().map(|name| whole_number(name)).collect::<Option<Vec<_>>>() {
            let mut sorted = numbers.clone();
            sorted.sort_unstable();
            sorted.dedup();
            names.extend(sorted.iter().map(u64::to_string));
            numbers.iter().map(|number| sorted.partition_point(|other| other < number)).collect::<Vec<_>>()
        } else {
            let mut ids = HashMap::new();
            let mut enrol = |name: &String| {
                names.push(name.clone());
                names.len() - 1
            };
            all().map(|name| *ids.entry(name).or_insert_with(|| enrol(name))).collect()
        };
        let mut ids = ids.into_iter();
        let edges = rows.iter().filter_map(|row| {
            let mut ends = ids.by_ref().take(row.len().min(2));
            ends.next().zip(ends.next())
        });
        Ok(Self { graph: Graph::new(names.len(), edges)?, names })
    }

    fn numbered(vertices: usize, edges: Vec<(usize, usize)>) -> indet::Result<Self> {
        Ok(Self {
            graph: Graph::new(vertices, edges)?,
            names: (1..=vertices).map(|vertex| vertex.to_string()).collect(),
        })
    }
}

/// Reads the one graph of an input, or `None` if the input is empty.
pub fn read_graph(input: &mut Input) -> Result<Option<NamedGraph>> {
    let lines = unwrap_rows(fields::read_lines(input, &["%", "//"])?);
    if lines.is_empty() {
        return Ok(None);
    }
    let mut rows = split_rows(&lines);
    let mut table = Table { input, lines: &lines };
    let is_problem = |row: &Vec<String>| row.len() == 4 && row[0] == "p" && whole_number(&row[2]).is_some();
    let graph = if let Some(header) = rows.iter().position(is_problem) {
        table.dimacs(&rows, header)?
    } else if let Some(graph) = table.matrix(&rows)? {
        graph
    } else {
        drop_index(&mut rows);
        let titles = count_titles(&rows);
        table.skipped(titles);
        table.check_edges(&rows, titles)?;
        NamedGraph::from_rows(&rows[titles..])
    };
    graph.map(Some).map_err(|error| input.place().refused(error))
}

struct Table<'a> {
    input: &'a mut Input,
    lines: &'a [Line],
}

impl Table<'_> {
    fn error(&self, row: usize, reason: impl Into<String>) -> Error {
        self.input.place().line(self.lines[row].number).malformed(reason)
    }

    fn skipped(&mut self, titles: usize) {
        for line in &self.lines[..titles] {
            self.input.note(&format!("skipped line {} as a title or header", line.number));
        }
    }

    fn dimacs(&mut self, rows: &[Vec<String>], header: usize) -> Result<indet::Result<NamedGraph>> {
        let vertices = whole_number(&rows[header][2]).unwrap_or_default();
        if vertices > MAX_DECLARED {
            return Ok(Err(indet::Error::TooLarge(format!(
                "a DIMACS file may declare at most {MAX_DECLARED} vertices"
            ))));
        }
        let mut edges = Vec::new();
        for (index, row) in rows.iter().enumerate() {
            let vertex = |field: &String| match whole_number(field) {
                Some(vertex) if (1..=vertices).contains(&vertex) => Ok(vertex as usize - 1),
                _ => Err(self.error(index, format!("{field:?} is not a vertex from 1 to {vertices}"))),
            };
            match &row[..] {
                [kind, a, b, ..] if kind == "e" || kind == "a" => edges.push((vertex(a)?, vertex(b)?)),
                _ if index <= header || self.lines[index].text.starts_with(['c', 'n']) => {}
                _ => return Err(self.error(index, "a DIMACS edge is written 'e 1 2'")),
            }
        }
        // Some files count each edge twice.
        let (found, declared) = (edges.len() as u64, whole_number(&rows[header][3]).unwrap_or_default());
        if found < declared && 2 * found != declared {
            return Err(self.error(
                header,
                format!("this declares {declared} edges but only {found} follow; is the file cut short?"),
            ));
        }
        if found < declared {
            self.input.note(&format!("took the {declared} edges declared to count each of the {found} twice; if not, the file is cut short"));
        }
        Ok(NamedGraph::numbered(vertices as usize, edges))
    }

    /// The graph of a square 0/1 matrix, with or without names on its rows and columns.
    fn matrix(&mut self, rows: &[Vec<String>]) -> Result<Option<indet::Result<NamedGraph>>> {
        let bits = |row: &[String]| -> Option<Vec<bool>> {
            match row {
                [digits] => {
                    digits.bytes().map(|digit| b"01".contains(&digit).then_some(digit == b'1')).collect()
                }
                _ => row
                    .iter()
                    .map(|field| whole_number(field).filter(|&value| value <= 1).map(|value| value == 1))
                    .collect(),
            }
        };
        let square = |titles: usize, labels: usize| {
            let body = rows.get(titles..).filter(|body| body.len() >= 2)?;
            let cells =
                body.iter().map(|row| bits(row.get(labels..)?).filter(|bits| bits.len() == body.len()));
            Some((titles, labels, cells.collect::<Option<Vec<_>>>()?))
        };
        // Names on the rows call for a header; and above two rows, only words can be a title.
        let layouts = (0..=MAX_TITLES)
            .flat_map(|titles| [(titles, 0), (titles, 1)])
            .filter(|&(titles, labels)| titles >= labels);
        let is_plausible = |(titles, labels, cells): &(usize, usize, Vec<Vec<bool>>)| {
            // Numbers that name rows ascend; otherwise they are entries of a faulty matrix.
            let numbers = rows[*titles..].iter().filter_map(|row| whole_number(&row[0]));
            let is_named_well = *labels == 0 || numbers.is_sorted_by(|a, b| a < b);
            let is_title = |row: &Vec<String>| {
                row.iter().any(|field| whole_number(field).is_none())
                    || cells.len() > 2 && bits(row).is_none()
            };
            is_named_well
                && rows[..*titles].iter().all(is_title)
                && (cells.len() > 2 || cells[0][1] == cells[1][0])
        };
        let Some((titles, labels, cells)) =
            layouts.filter_map(|(titles, labels)| square(titles, labels)).find(is_plausible)
        else {
            return Ok(None);
        };
        let n = cells.len();
        let pairs = (0..n).flat_map(|b| (0..b).map(move |a| (a, b)));
        if let Some((a, b)) = pairs.clone().find(|&(a, b)| cells[a][b] != cells[b][a]) {
            return Err(self.error(
                titles + b,
                format!(
                    "the matrix is not symmetric: row {}, column {} differs from its mirror",
                    b + 1,
                    a + 1
                ),
            ));
        }
        let mut graph = NamedGraph::numbered(n, pairs.filter(|&(a, b)| cells[a][b]).collect());
        let header = titles.checked_sub(1).map(|last| &rows[last]).filter(|header| header.len() == n);
        let names = if labels == 1 {
            Some(rows[titles..].iter().map(|row| row[0].clone()).collect())
        } else {
            header.cloned()
        };
        self.skipped(titles - usize::from(names.is_some()));
        if let (Ok(graph), Some(names)) = (&mut graph, names) {
            graph.names = names;
        }
        Ok(Some(graph))
    }

    fn check_edges(&mut self, rows: &[Vec<String>], titles: usize) -> Result<()> {
        let ends =
            (titles..rows.len()).flat_map(|index| rows[index].iter().take(2).map(move |name| (index, name)));
        let mut words = ends.clone().filter(|(_, name)| whole_number(name).is_none());
        if 2 * words.clone().count() < ends.count()
            && let Some((index, name)) = words.next()
        {
            if fields::is_missing_value(name) {
                return Err(self.error(index, format!("{name:?} stands where a number is missing")));
            }
            let line = self.lines[index].number;
            self.input
                .note(&format!("{name:?} on line {line} is no number, so all vertices were read as names"));
        }
        if rows[titles..].iter().all(|row| row.len() == 1)
            && rows[titles..].iter().any(|row| !row[0].chars().all(char::is_alphanumeric))
        {
            self.input.note("found no edge, and read each line as the name of a vertex");
        }
        let all_bits = rows.len() > titles + 1
            && rows[titles..]
                .iter()
                .all(|row| row.len() > 2 && row.iter().all(|field| field == "0" || field == "1"));
        for (index, row) in rows.iter().enumerate().skip(titles) {
            match &row[..] {
                _ if row.iter().take(2).any(String::is_empty) => {
                    return Err(self.error(index, "a vertex is missing"));
                }
                [] | [_] | [_, _] => {}
                _ if !all_bits
                    && titles > 0
                    && row.len() <= rows[titles - 1].len()
                    && is_header(&rows[titles - 1]) =>
                {
                    self.input.note("ignored the columns after the first two");
                }
                [_, _, weight] if !all_bits && (weight.parse::<f64>().is_ok() || weight.starts_with('{')) => {
                    self.input.note("ignored the third column, taken for edge weights");
                }
                _ => return Err(self.error(
                    index,
                    "an edge is two vertices, and a matrix is square with entries 0 and 1; this is neither",
                )),
            }
        }
        Ok(())
    }
}
