//! A palindrome array written from windows is the whole array.

use fastrand::Rng;
use indet::dna;
use indet_io::read::Id;
use indet_io::write::{Format, ReportWriter};

const CORE: usize = 1 << 15;

/// Returns whether the writer asked for the whole array.
fn check(masks: Vec<u8>, format: Format) -> bool {
    let (string, id) = (dna::from_masks(masks).unwrap(), Id::numbered(1));
    let (array, mut asked) = (indet::palindrome_array(&string).unwrap(), false);
    let (mut expected, mut found) = (Vec::new(), Vec::new());
    ReportWriter { out: &mut expected, format, id: &id }.array(&array, 0).unwrap();
    let whole = || {
        asked = true;
        std::io::Result::Ok(array)
    };
    ReportWriter { out: &mut found, format, id: &id }.palindrome_array(&string, whole).unwrap();
    assert!(found == expected);
    asked
}

fn random_masks(random: &mut Rng, len: usize) -> Vec<u8> {
    (0..len).map(|_| if random.u8(..20) == 0 { random.u8(1..16) } else { 1 << random.u8(..4) }).collect()
}

#[test]
fn short_palindromes_never_need_the_whole_array() {
    let mut random = Rng::with_seed(1);
    for len in [2 * CORE + 1, 3 * CORE - 1, 3 * CORE, 3 * CORE + 511, 40 * CORE + 7] {
        for format in [Format::Text, Format::Json] {
            assert!(!check(random_masks(&mut random, len), format));
        }
    }
}

#[test]
fn palindromes_of_about_a_margin_at_every_edge() {
    let (mut random, n) = (Rng::with_seed(2), 3 * CORE + 600);
    for centre in [520, CORE, 3 * CORE, n - 520].into_iter().flat_map(|edge| 2 * edge - 2..=2 * edge + 1) {
        for pairs in [510, 511, 512, 513, 519] {
            let mut masks = random_masks(&mut random, n);
            let (left, right) = (centre / 2, centre.div_ceil(2));
            (0..pairs).for_each(|pair| masks[left - 1 - pair] = masks[right + pair]);
            check(masks, if pairs % 2 == 0 { Format::Text } else { Format::Json });
        }
    }
}

#[test]
fn a_long_run_of_n_anywhere() {
    let mut random = Rng::with_seed(3);
    for start in [0, CORE - 2000, 2 * CORE + 9, 4 * CORE - 5000] {
        let mut masks = random_masks(&mut random, 4 * CORE);
        masks[start..start + 5000].fill(15);
        assert!(check(masks, Format::Text));
    }
}
