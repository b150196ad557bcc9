use fastrand::Rng;
use indet::__private::{on_every_back_end, translate_lines};
use indet::{Alphabet, Error, IndetString, dna};

use crate::naive::inputs::*;

const ALPHABETS: [Alphabet; 4] = [Alphabet::Dna, Alphabet::Protein, Alphabet::Text, Alphabet::Int];

#[test]
fn any_text_is_refused_or_survives_printing() {
    let mut random = Rng::with_seed(6);
    let symbols: Vec<char> = "acgtnNRBXZ0129{}[],* \\é∀\t-".chars().collect();
    let mut accepted = 0;
    for _ in 0..60_000 {
        let text: String = (0..random.usize(..8)).map(|_| *random.choice(&symbols).unwrap()).collect();
        for alphabet in ALPHABETS {
            let parsed = IndetString::parse(&text, alphabet);
            assert_eq!(IndetString::from_bytes(text.as_bytes(), alphabet), parsed, "{text:?}");
            match parsed {
                Ok(x) => {
                    assert_eq!(IndetString::parse(&x.to_string(), alphabet), Ok(x), "{text:?}");
                    accepted += 1;
                }
                Err(Error::Syntax { offset, .. }) => assert!(offset < text.chars().count(), "{text:?}"),
                Err(other) => panic!("{text:?}: {other}"),
            }
        }
    }
    assert!(accepted > 50_000);
}

#[test]
fn a_symbol_reads_as_the_set_of_itself() {
    let mut random = Rng::with_seed(7);
    let split = |symbols: &str| symbols.split(' ').map(String::from).collect::<Vec<_>>();
    // Over 256 letters, so that the codes widen at some point among the ASCII ones.
    let many = ('a'..='z').chain('\u{100}'..'\u{240}').map(String::from).chain(split("* \\* \\a"));
    for (alphabet, symbols) in [
        (Alphabet::Text, many.collect()),
        (Alphabet::Text, split("a b é * \\{ \\\\ 1")),
        (Alphabet::Protein, split("a A B x * w")),
        (Alphabet::Dna, split("a A r N * u")),
    ] {
        for _ in 0..40 {
            let letters: Vec<_> =
                (0..random.usize(..1500)).map(|_| random.choice(&symbols).unwrap()).collect();
            let few_sets = with_some_as_sets(&letters, 1, &mut random);
            let only_sets = with_some_as_sets(&letters, 10, &mut random);
            let parse = |text: &str| IndetString::parse(text, alphabet).unwrap();
            assert_eq!(parse(&few_sets), parse(&only_sets));
        }
    }
}

/// Joins symbols, and puts about this many tenths of them in brackets.
fn with_some_as_sets(symbols: &[&String], tenths: u8, random: &mut Rng) -> String {
    let write = |symbol: &&String| {
        if random.u8(..10) < tenths { format!("[{symbol}]") } else { symbol.to_string() }
    };
    symbols.iter().map(write).collect()
}

#[test]
fn a_byte_that_is_not_utf8_is_refused_with_its_column() {
    let error = |bytes: &[u8], alphabet| IndetString::from_bytes(bytes, alphabet).unwrap_err().to_string();
    let not_utf8 =
        |column, byte| format!("column {column}: the byte {byte} is neither ASCII nor valid UTF-8");
    assert_eq!(error(b"ACGT\xe9ACGT", Alphabet::Dna), not_utf8(5, "0xE9"));
    assert_eq!(error(b"MK[L\x80]", Alphabet::Protein), not_utf8(5, "0x80"));
    assert_eq!(error(b"12 3\xff", Alphabet::Int), not_utf8(5, "0xFF"));
    // A whole é, and then half of one after a backslash.
    assert_eq!(error(b"\xc3\xa9\\\xc3", Alphabet::Text), not_utf8(3, "0xC3"));
    // An earlier error comes first.
    assert_eq!(error(b"AE\xff", Alphabet::Dna), "column 2: 'E' is not a nucleotide code");
    for alphabet in ALPHABETS {
        for byte in 0x80..=0xff {
            let result = IndetString::from_bytes(&[byte], alphabet);
            assert!(matches!(result, Err(Error::Syntax { offset: 0, .. })), "{result:?}");
        }
    }
}

#[test]
fn the_reverse_complement_of_every_code() {
    let reversed = |text| dna::reverse_complement(&bases(text)).unwrap();
    assert_eq!(reversed("ACGTRYSWKMBDHVN"), bases("NBDHVKMWSRYACGT"));
    assert_eq!(reversed("AAC"), bases("GTT"));
    assert_eq!(reversed(""), bases(""));
    for (letters, alphabet) in [("ACGT", Alphabet::Protein), ("ACGT", Alphabet::Text), ("1 2", Alphabet::Int)]
    {
        let result = dna::reverse_complement(&IndetString::parse(letters, alphabet).unwrap());
        assert!(matches!(result, Err(Error::Invalid(_))), "{result:?}");
    }
}

#[test]
fn debug_shows_the_notation() {
    let x = bases("a[ag]n");
    assert_eq!(format!("{x:?}"), r#"IndetString(Dna, "ARN")"#);
    assert_eq!(format!("{:?}", x.letter(1)), r#"Letter(Dna, "R")"#);
    let mut builder = dna::LineBuilder::default();
    builder.push_lines(b"ACG\nT").unwrap();
    assert_eq!(format!("{builder:?}"), "LineBuilder { len: 4, .. }");
}

#[test]
fn notation() {
    let shown = |text, alphabet| {
        IndetString::parse(text, alphabet).map(|x| x.to_string()).map_err(|error| error.to_string())
    };
    assert_eq!(shown("{a,c}{ca}[ac]{a, c}\\*{a*}", Alphabet::Text).unwrap(), "{a,c}{a,c}{a,c}{a,c}\\**");
    assert_eq!(shown("[dn]jzx*[AC]", Alphabet::Protein).unwrap(), "BJZX*{A,C}");
    assert_eq!(shown("[acgt]{R,c}u", Alphabet::Dna).unwrap(), "NVT");
    assert_eq!(shown("é{", Alphabet::Text).unwrap_err(), "column 2: this set is never closed; add '}'");
    assert_eq!(shown("ACE", Alphabet::Dna).unwrap_err(), "column 3: 'E' is not a nucleotide code");
    assert!(shown("1 {0,2}", Alphabet::Int).unwrap_err().starts_with("column 3: 0 is the don't-care"));
    assert!(shown("4294967296", Alphabet::Int).is_err());
}

/// The mask of a nucleotide code.
fn naive_mask(byte: u8) -> Option<u8> {
    let capital = byte.to_ascii_uppercase();
    let symbol = if capital == b'U' { b'T' } else { capital };
    let index = b"ACMGRSVTWYHKDBN".iter().position(|&other| other == symbol)?;
    Some(index as u8 + 1)
}

#[test]
fn translation_stops_at_every_foreign_byte_at_every_offset() {
    const LEN: usize = 70;
    on_every_back_end(|| {
        for byte in (0..=255).filter(|&byte| byte != b'\n') {
            for at in 0..LEN {
                let mut text = [b'g'; LEN];
                text[at] = byte;
                let mut masks = [0; LEN];
                let done = translate_lines(&text, &mut masks);
                match naive_mask(byte) {
                    Some(mask) => assert_eq!((done.written, masks[at]), (LEN, mask)),
                    None => assert_eq!((done.read, done.written), (at, at), "byte {byte}"),
                }
                assert!(masks[..at].iter().all(|&mask| Some(mask) == naive_mask(b'g')));
            }
        }
    });
}

#[test]
fn translation_of_lines_that_change_their_shape() {
    let mut random = Rng::with_seed(19);
    on_every_back_end(|| {
        for width in (0..100).flat_map(|width| [width; 8]) {
            let ending = ["\n", "\r\n"][random.usize(..2)];
            let mut text = ("T".repeat(width) + ending).repeat(6).into_bytes();
            let changed = random.usize(..text.len());
            text[changed] = b"T\n\r>"[random.usize(..4)];

            let is_lone_return = |at: usize| text[at] == b'\r' && text.get(at + 1) != Some(&b'\n');
            let first_foreign = (0..text.len()).find(|&at| text[at] == b'>' || is_lone_return(at));
            let read = first_foreign.unwrap_or(text.len());
            let count = |byte: u8| text[..read].iter().filter(|&&other| other == byte).count();
            let mut masks = vec![0; text.len()];
            let done = translate_lines(&text, &mut masks);
            assert_eq!((done.read, done.written, done.lines), (read, count(b'T'), count(b'\n')));
            assert!(masks[..done.written].iter().all(|&mask| Some(mask) == naive_mask(b'T')));
        }
    });
}

#[test]
fn a_bad_mask_is_found_at_every_offset() {
    on_every_back_end(|| {
        for (len, bad) in (1..80).flat_map(|len| [(len, 0), (len, 17), (len, 129)]) {
            for at in 0..len {
                let mut masks = vec![2; len];
                masks[at] = bad;
                let message = dna::from_masks(masks).unwrap_err().to_string();
                assert!(message.starts_with(&format!("mask {} ", at + 1)), "{message}");
            }
        }
    });
}

#[test]
fn encoding_round_trips_and_widens() {
    let mut random = Rng::with_seed(7);
    for len in 0..300 {
        let x = random_string(len, &mut random);
        assert_eq!(indet::encode(&x).decode(), x);
    }
    for (sigma, sets, bits) in [(77, 178, 8), (77, 179, 16), (400, 65_135, 16), (400, 65_136, 32)] {
        let pairs = (1..=sigma).flat_map(|b| (1..b).map(move |a| vec![a, b])).take(sets);
        let x = IndetString::from_sets((1..=sigma).map(|c| vec![c]).chain(pairs)).unwrap();
        let encoding = indet::encode(&x);
        assert_eq!((encoding.bits(), encoding.packed().len()), (bits, x.len() * bits / 8));
        assert!(encoding.codes().eq(1..=x.len() as u32));
        assert_eq!(encoding.decode(), x);
    }
}
