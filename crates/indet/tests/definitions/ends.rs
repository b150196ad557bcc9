//! Tails and PAMs, against a naive search for patterns with the tail cut off and the PAM joined on.

use fastrand::Rng;
use indet::{IndetString, Motif, Query, SearchOptions};

use crate::naive::{self, inputs::bases};
use crate::search::{SIEVE, mostly_plain, pattern_from, random_search_options, site, with_each_engine};

#[test]
fn tails_and_pams() {
    let mut random = Rng::with_seed(42);
    let mut hit_count = 0;
    with_each_engine(70, &[SIEVE], |_| {
        let text = mostly_plain(200, 30, &mut random);
        let patterns: Vec<_> =
            (0..3).map(|_| pattern_from(&text, random.usize(8..14), &mut random)).collect();
        let mut options = random_search_options(&mut random).mismatches(random.usize(..3));
        options.pam = random.bool().then(|| bases("NRG"));
        if random.bool() {
            options = options.exact_start(0).anneal(Some(random.usize(7..12)));
        } else if random.bool() {
            options.pam_before = Some(bases("YV"));
        }

        let [before, after] = [&options.pam_before, &options.pam]
            .map(|pam| pam.as_ref().map_or(String::new(), IndetString::to_string));
        let spelled_out = |pattern: &IndetString| {
            let letters = pattern.to_string();
            let tail_len = options.anneal.map_or(0, |anneal| letters.len().saturating_sub(anneal));
            bases(&format!("{before}{}{after}", &letters[tail_len..]))
        };
        let rules = options
            .clone()
            .exact_start(options.exact_start + before.len())
            .exact_end(options.exact_end + after.len());
        let expected =
            naive::search::search(&text, &patterns.iter().map(spelled_out).collect::<Vec<_>>(), &rules);

        let query = Query::new(&patterns, &options).unwrap();
        let hits = || indet::search(&text, &query).unwrap();
        assert_eq!(hits().map(site).collect::<Vec<_>>(), expected, "{text} {options:?}");
        let is_missed = |&pattern: &usize| expected.iter().all(|site| site.pattern != pattern);
        assert_eq!(hits().missed(), (0..3).filter(is_missed).collect::<Vec<_>>());
        hit_count += expected.len();
    });
    assert!(hit_count > 300);
}

#[test]
fn each_form_of_a_motif_loses_its_own_tail() {
    let motif = Motif::from(bases("GGGGACNT")).count(6, 1..=2).unwrap();
    let options = SearchOptions::default().forward_only(true).anneal(Some(5));
    let query = Query::from_motifs(&[motif], &options).unwrap();
    let starts: Vec<_> =
        indet::search(&bases("TGACATCCACGGT"), &query).unwrap().map(|hit| hit.start).collect();
    assert_eq!(starts, [1, 8]);
}

#[test]
fn a_pam_allows_no_edit() {
    let options = SearchOptions::default().forward_only(true).edits(Some(1)).pam(Some(bases("NGG")));
    let query = Query::new(&[bases("ACGTCATC")], &options).unwrap();
    let count = |text| indet::search(&bases(text), &query).unwrap().count();
    assert_eq!(["TTACGCATCAGGTT", "TTACGTCATCAGCTT"].map(count), [1, 0]);
}

#[test]
fn options_that_cannot_go_together() {
    let tailed = || SearchOptions::default().anneal(Some(4));
    for (options, reason) in [
        (tailed().mismatches(4), "would bind anywhere"),
        (tailed().exact_start(1), "start cannot be kept exact"),
        (tailed().pam_before(Some(bases("TTTV"))), "no PAM can come before"),
        (tailed().pam(Some(bases(""))), "one or more letters"),
    ] {
        assert!(options.check().unwrap_err().to_string().contains(reason), "{options:?}");
    }
    let with_pam = SearchOptions::default().pam(Some(bases("NGG")));
    assert!(Query::new(&[naive::inputs::text("ab")], &with_pam).is_err());
}
