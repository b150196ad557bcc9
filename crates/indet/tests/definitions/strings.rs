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
            match IndetString::parse(&text, alphabet) {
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
    let few = |symbols: &str| symbols.split(' ').map(String::from).collect::<Vec<_>>();
    // Over 256 letters, so that the codes widen at some point among the ASCII ones.
    let many = ('a'..='z').chain('\u{100}'..'\u{240}').map(String::from).chain(few("* \\* \\a"));
    for (alphabet, symbols) in [
        (Alphabet::Text, many.collect()),
        (Alphabet::Text, few("a b é * \\{ \\\\ 1")),
        (Alphabet::Protein, few("a A B x * w")),
        (Alphabet::Dna, few("a A r N * u")),
    ] {
        for _ in 0..40 {
            let letters: Vec<_> =
                (0..random.usize(..1500)).map(|_| random.choice(&symbols).unwrap()).collect();
            let [mixed, sets] = [1, 10].map(|tenths| {
                let write = |symbol: &&String| {
                    if random.u8(..10) < tenths { format!("[{symbol}]") } else { symbol.to_string() }
                };
                IndetString::parse(&letters.iter().map(write).collect::<String>(), alphabet).unwrap()
            });
            assert_eq!(mixed, sets);
        }
    }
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

#[test]
fn translation_stops_at_every_foreign_byte_at_every_offset() {
    let mask = |byte: u8| {
        b"-ACMGRSVTWYHKDBN"
            .iter()
            .position(|&symbol| symbol == if byte | 32 == b'u' { b'T' } else { byte.to_ascii_uppercase() })
    };
    on_every_back_end(|| {
        for (byte, at) in
            (0..=255).filter(|&byte| byte != b'\n').flat_map(|byte| (0..70).map(move |at| (byte, at)))
        {
            let mut text = [b'g'; 70];
            text[at] = byte;
            let mut masks = [0; 70];
            let done = translate_lines(&text, &mut masks);
            match mask(byte).filter(|&mask| mask > 0) {
                Some(mask) => assert_eq!((done.written, masks[at]), (70, mask as u8)),
                None => assert_eq!((done.read, done.written), (at, at), "byte {byte}"),
            }
            assert!(masks[..at].iter().all(|&mask| mask == 4));
        }
    });
}

#[test]
fn translation_of_lines_that_change_their_shape() {
    let mut random = Rng::with_seed(19);
    on_every_back_end(|| {
        for width in (0..100).flat_map(|width| [width; 8]) {
            let line = ["T".repeat(width), ["\n", "\r\n"][random.usize(..2)].into()].concat();
            let mut text = line.repeat(6).into_bytes();
            let at = random.usize(..text.len());
            text[at] = b"T\n\r>"[random.usize(..4)];
            let is_foreign =
                |&at: &usize| text[at] == b'>' || text[at] == b'\r' && text.get(at + 1) != Some(&b'\n');
            let read = (0..text.len()).find(is_foreign).unwrap_or(text.len());
            let count = |byte: u8| text[..read].iter().filter(|&&other| other == byte).count();
            let mut masks = vec![0; text.len()];
            let done = translate_lines(&text, &mut masks);
            assert_eq!((done.read, done.written, done.lines), (read, count(b'T'), count(b'\n')));
            assert!(masks[..done.written].iter().all(|&mask| mask == 8));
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
                assert!(
                    dna::from_masks(masks).unwrap_err().to_string().starts_with(&format!("mask {} ", at + 1))
                );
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
