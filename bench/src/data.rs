//! The inputs: real ones from Debian's packages or the user's folder, and seeded synthetic ones.

use std::fs;
use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};

use fastrand::Rng;
use indet::{Alphabet, IndetString};
use indet_io::read::{Input, StringOptions, StringReader};

use crate::measure::output;

/// The letters of the largest record, about those of human chromosome 1.
pub(crate) const BIG: usize = 250_000_000;

/// Makes the benchmark's folder the current one, and the files in it on first use.
pub(crate) struct Data {
    pub(crate) home: PathBuf,
}

impl Data {
    pub(crate) fn new() -> Self {
        let home =
            PathBuf::from(std::env::var_os("INDET_BENCH_HOME").expect("start the benchmark with bench/run"));
        fs::create_dir_all(home.join("data")).unwrap();
        std::env::set_current_dir(home.join("data")).unwrap();
        let genomes = "/usr/share/doc/ragout/examples";
        from_script("ecoli.fa", &format!("zcat {genomes}/E.Coli/references/MG1655-K12.fasta.gz"));
        from_script("16s.fa", "cat /usr/share/microbiomeutil-data/RESOURCES/rRNA16S.gold.fasta");
        from_script("chr20.fa", "zcat /usr/share/doc/vt/examples/ref/20.fa.gz");
        // One of these files lacks its final newline.
        let plain = format!("for f in {genomes}/*/references/*.fasta.gz; do zcat $f; echo; done");
        from_script("70mb.fa", &format!("{plain}; xzcat /usr/share/doc/kleborate/examples/data/*.fna.xz"));
        let _ = fs::remove_file("given");
        if let Some(given) = std::env::var_os("INDET_BENCH_DATA") {
            std::os::unix::fs::symlink(given, "given").unwrap();
        }
        Self { home }
    }

    /// A path in the user's folder, if it is there.
    pub(crate) fn given(&self, name: &str) -> Option<String> {
        Some(format!("given/{name}")).filter(|path| Path::new(path).exists())
    }

    /// The ARTIC scheme v5.3.2 and a file of 1,000 copies of its genome, if the user's folder has both.
    pub(crate) fn artic(&self) -> Option<(String, String)> {
        let genome = strings(&self.given("sequences/sars_cov_2.fa")?).remove(0);
        let copies =
            || (0..1000).map(|number| format!(">{number}\n{genome}\n")).collect::<String>().into_bytes();
        Some((self.given("sequences/artic_v5.3.2.primer.bed")?, file("sars-1000.fa", copies)))
    }

    pub(crate) fn big_record(&self) -> String {
        fasta("big", || random_bases(BIG))
    }
}

/// Saves what a script prints, unless the file exists.
fn from_script(name: &str, script: &str) {
    if !Path::new(name).exists() {
        output(&format!("({script}) > draft && mv draft {name}"));
    }
}

/// Writes a file unless it exists, and returns its name. An interrupted run leaves no partial file under it.
pub(crate) fn file(name: &str, content: impl FnOnce() -> Vec<u8>) -> String {
    if !Path::new(name).exists() {
        fs::write("draft", content()).and_then(|()| fs::rename("draft", name)).unwrap();
    }
    name.into()
}

pub(crate) fn fasta(name: &str, letters: impl FnOnce() -> Vec<u8>) -> String {
    file(&format!("{name}.fa"), || {
        let mut text = format!(">{name}\n").into_bytes();
        letters().chunks(80).for_each(|line| text.extend([line, b"\n"].concat()));
        text
    })
}

pub(crate) fn array_file(name: &str, array: impl FnOnce() -> Vec<u32>) -> String {
    file(&format!("{name}.txt"), || {
        array().iter().map(u32::to_string).collect::<Vec<_>>().join(" ").into_bytes()
    })
}

pub(crate) fn strings(path: &str) -> Vec<IndetString> {
    let reader = StringReader::new(Input::open(path.as_ref()).unwrap(), StringOptions::default()).unwrap();
    reader.map(|record| record.unwrap().string).collect()
}

pub(crate) fn dna(letters: Vec<u8>) -> IndetString {
    IndetString::from_bytes(&letters, Alphabet::Dna).unwrap()
}

/// The letters in all records of a file.
pub(crate) fn letters(path: &str) -> f64 {
    strings(path).iter().map(IndetString::len).sum::<usize>() as f64
}

pub(crate) fn random_bases(len: usize) -> Vec<u8> {
    let mut random = Rng::with_seed(1);
    (0..len).map(|_| b"ACGT"[random.usize(..4)]).collect()
}

pub(crate) fn ecoli() -> Vec<u8> {
    strings("ecoli.fa").remove(0).to_string().into_bytes()
}

/// The letters with a run of N at the start of each stretch of `spacing` but the first.
pub(crate) fn with_runs_of_n(mut letters: Vec<u8>, spacing: usize, lens: RangeInclusive<usize>) -> Vec<u8> {
    let mut random = Rng::with_seed(6);
    for stretch in letters.chunks_exact_mut(spacing).skip(1) {
        stretch[..random.usize(lens.clone())].fill(b'N');
    }
    letters
}

/// The letters with one in `rarity` replaced by a code that contains it.
pub(crate) fn with_codes(letters: &[u8], rarity: usize) -> Vec<u8> {
    sprinkled(letters, letters.len(), rarity, code_with)
}

fn code_with(base: u8, random: &mut Rng) -> u8 {
    let codes = match base {
        b'A' => b"RWMN",
        b'C' => b"YSMN",
        b'G' => b"RSKN",
        _ => b"YWKN",
    };
    codes[random.usize(..codes.len())]
}

/// Random bases whose middle half is one run of N.
pub(crate) fn half_n(len: usize) -> Vec<u8> {
    let mut letters = random_bases(len);
    letters[len / 4..len / 4 + len / 2].fill(b'N');
    letters
}

/// (AC)ⁿ with ten ambiguity codes, each of which matches the base that it replaces.
pub(crate) fn tandem_with_codes(len: usize) -> Vec<u8> {
    let mut letters = b"AC".repeat(len / 2);
    let mut random = Rng::with_seed(2);
    for at in (0..10).map(|_| (random.f64() * len as f64) as usize) {
        letters[at] = [b"RWMN", b"YSMN"][at % 2][at / 2 % 4];
    }
    letters
}

/// Runs of 200 letters, (AC)¹⁰⁰ and N in turn.
pub(crate) fn tandem_with_gaps(len: usize) -> Vec<u8> {
    [b"AC".repeat(100), vec![b'N'; 200]].concat().repeat(len / 400)
}

/// Random letters, any two of which match, with five of `rare` among them.
fn with_five(len: usize, common: &[u8], rare: u8) -> Vec<u8> {
    let mut random = Rng::with_seed(4);
    let mut letters: Vec<u8> = (0..len).map(|_| common[random.usize(..common.len())]).collect();
    (0..5).for_each(|_| letters[(random.f64() * len as f64) as usize] = rare);
    letters
}

pub(crate) fn a_and_n(len: usize) -> Vec<u8> {
    with_five(len, b"AN", b'C')
}

/// No base is in all three common letters, so the string has no unit.
pub(crate) fn two_base_codes(len: usize) -> Vec<u8> {
    with_five(len, b"MRS", b'A')
}

/// N, but for A and C where a golden rotation of the circle is in two opposite arcs. There is no
/// period, both bases are frequent, and yet most shifts match to the end.
pub(crate) fn rotation(len: usize) -> Vec<u8> {
    let letter = |at: usize| match (at as f64 * 0.618_033_988_749_895).fract() {
        ..0.05 => b'A',
        0.5..0.55 => b'C',
        _ => b'N',
    };
    (0..len).map(letter).collect()
}

/// A tandem repeat in which one letter in `rarity` is replaced by `code` of it.
fn sprinkled(unit: &[u8], len: usize, rarity: usize, code: impl Fn(u8, &mut Rng) -> u8) -> Vec<u8> {
    let mut random = Rng::with_seed(5);
    let letter = |&base: &u8| if random.usize(..rarity) == 0 { code(base, &mut random) } else { base };
    unit.iter().cycle().take(len).map(letter).collect()
}

pub(crate) fn at_with_w(len: usize) -> Vec<u8> {
    sprinkled(b"AT", len, 100, |_, _| b'W')
}

/// A unit as long as the human alpha satellite's, with codes that contain the bases they replace.
pub(crate) fn satellite_with_codes(len: usize) -> Vec<u8> {
    sprinkled(&random_bases(171), len, 1000, code_with)
}

pub(crate) fn with_reverse_complement(mut letters: Vec<u8>) -> Vec<u8> {
    let partner = |base: &u8| b"TGCA"[b"ACGT".iter().position(|other| other == base).unwrap()];
    letters.extend(letters.clone().iter().rev().map(partner));
    letters
}

/// Runs of 80 A or 80 T, with 40 random bases after each.
pub(crate) fn short_runs(len: usize) -> Vec<u8> {
    let mut letters = random_bases(len);
    letters.chunks_exact_mut(120).zip(b"AT".iter().cycle()).for_each(|(piece, &base)| piece[..80].fill(base));
    letters
}

pub(crate) fn fibonacci(len: usize) -> Vec<u8> {
    let mut shorter = b"C".to_vec();
    let mut word = b"A".to_vec();
    while word.len() < len {
        (shorter, word) = (word.clone(), [word, shorter].concat());
    }
    word.truncate(len);
    word
}

/// A uniformly random feasible palindrome array.
pub(crate) fn random_array(n: u32) -> Vec<u32> {
    let mut random = Rng::with_seed(3);
    (0..=2 * n).map(|centre| centre % 2 + 2 * random.u32(..=centre.min(2 * n - centre) / 2)).collect()
}

/// Distinct letters of `scope` characters that all match, though no character is in all of them. Each has a side
/// of one triangle, and shares its other characters with the next or the last letter.
pub(crate) fn pairwise_matching(count: u32, scope: u32) -> impl Iterator<Item = Vec<u32>> {
    (0..count).map(move |at| {
        let side = [1 + at % 3, 1 + (at + 1) % 3];
        let shared = (0..scope - 2).map(|offset| 4 + at / 2 * (scope - 2) + offset);
        side.into_iter().chain(shared).collect()
    })
}

/// The file of one record that has so many N between two kilobases.
pub(crate) fn run_of_n(len: usize) -> String {
    fasta(&format!("n-{len}"), || [random_bases(1000), vec![b'N'; len], random_bases(1000)].concat())
}
