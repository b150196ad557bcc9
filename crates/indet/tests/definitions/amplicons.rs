use fastrand::Rng;
use indet::{Amplicon, AmpliconOptions, IndetString, Panel, PrimerPair};

use crate::naive;
use crate::naive::search::{Primers, Site};
use crate::search::{
    CONVOLUTION, DIRECT_COUNT, PIECES, SIEVE, edited, mostly_plain, pattern_from, with_each_engine,
};

struct Case {
    template: IndetString,
    pairs: [Primers; 2],
    options: AmpliconOptions,
}

/// One or two short primers, from either strand of a template.
fn random_alternatives(template: &IndetString, random: &mut Rng) -> Vec<IndetString> {
    let mut primers = Vec::new();
    for _ in 0..random.usize(1..3) {
        let primer = pattern_from(template, random.usize(2..6), random);
        primers.push(edited(&primer, 0, random));
    }
    primers
}

fn random_case(template_len: usize, random: &mut Rng) -> Case {
    let template = mostly_plain(template_len, 30, random);
    let pairs = std::array::from_fn(|_| Primers {
        forward: random_alternatives(&template, random),
        reverse: random_alternatives(&template, random),
    });
    let min_length = *random.choice(&[0, 0, 9, 30]).unwrap();
    let options = AmpliconOptions::default()
        .mismatches(random.usize(..2))
        .exact_end(random.usize(..2))
        .circular(random.bool())
        .min_length(min_length)
        .max_length(min_length.saturating_add(*random.choice(&[0, 12, 40, usize::MAX]).unwrap()));
    Case { template, pairs, options }
}

fn primer_pair(Primers { forward, reverse }: &Primers) -> PrimerPair {
    let pair = PrimerPair::new(forward[0].clone(), reverse[0].clone());
    let pair = forward[1..].iter().cloned().fold(pair, PrimerPair::or_forward);
    reverse[1..].iter().cloned().fold(pair, PrimerPair::or_reverse)
}

fn site(product: Amplicon) -> Site {
    Site {
        start: product.start,
        pattern: product.pair,
        strand: product.strand,
        end: product.end,
        errors: product.forward_mismatches + product.reverse_mismatches,
    }
}

#[test]
fn products_of_primer_pairs() {
    let mut random = Rng::with_seed(24);
    let cases: Vec<_> = (1..300).map(|round| random_case(1 + round / 2, &mut random)).collect();
    let expected: Vec<_> = cases
        .iter()
        .map(|case| naive::search::amplicons(&case.template, &case.pairs, &case.options))
        .collect();
    assert!(expected.iter().filter(|products| !products.is_empty()).count() > 150);
    // These primers are shorter than the index's keys, unless sizes are tiny.
    with_each_engine(cases.len(), &[SIEVE, PIECES, DIRECT_COUNT, CONVOLUTION], |case| {
        let Case { template, pairs, options } = &cases[case];
        let panel = Panel::new(&pairs.each_ref().map(primer_pair), options).unwrap();
        let found: Vec<_> = indet::amplicons(template, &panel).unwrap().map(site).collect();
        assert_eq!(found, expected[case], "{template} {options:?}");
    });
}
