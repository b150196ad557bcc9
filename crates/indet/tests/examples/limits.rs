//! Refusals, interrupts, and inputs that would take hours if a shortcut were lost.

use std::sync::Arc;
use std::time::Duration;

use fastrand::Rng;
use indet::{Cover, Error, Graph, Interrupt, Method, Query, RepeatOptions, dna};

use crate::by;
use crate::naive::inputs::*;

#[test]
fn a_bad_entry_is_named_with_what_it_may_be() {
    let message = |result: indet::Result<indet::Inferred>| result.unwrap_err().to_string();
    let auto = by(Method::Auto);
    assert_eq!(
        message(indet::infer_palindrome(&digits("0105010"), &auto)),
        "entry 4 is 5, but it must be an odd number from 1 to 3"
    );
    assert_eq!(
        message(indet::infer_palindrome(&digits("111"), &auto)),
        "entry 2 is 1, but it must be an even number from 0 to 2"
    );
    assert!(message(indet::infer_palindrome(&digits("01"), &auto)).contains("odd number of entries"));
    assert!(
        message(indet::infer_prefix(&digits("302"), &auto))
            .starts_with("entry 3 is 2, but it must be from 0 to 1")
    );
    assert!(
        message(indet::infer_border(&[0, 0, u32::MAX, 0], &auto))
            .starts_with("entry 3 is 4294967295, but it must be from 0 to 1")
    );
    assert!(
        message(indet::infer_suffix(&digits("121"), &auto)).starts_with("entry 3 is 1, but so is entry 1")
    );
    assert!(
        message(indet::infer_cover(&digits("002"), Cover::Longest, &auto))
            .ends_with("before it rule that out, so no string has this array")
    );
    assert!(
        message(indet::infer_cover(&digits("0122"), Cover::Shortest, &auto))
            .ends_with("a valid array of longest covers")
    );
    assert!(message(indet::infer_prefix(&[1], &by(Method::Blocks))).contains("for palindrome arrays"));
}

#[test]
fn other_conventions_give_the_same_string() {
    let auto = by(Method::Auto);
    assert_eq!(
        indet::infer_palindrome(&digits("10321"), &auto),
        indet::infer_palindrome(&digits("0103210"), &auto)
    );
    assert_eq!(
        indet::infer_prefix(&digits("0104101"), &auto),
        indet::infer_prefix(&digits("7104101"), &auto)
    );
    assert_eq!(
        indet::infer_suffix(&digits("7415263"), &auto),
        indet::infer_suffix(&digits("6304152"), &auto)
    );
}

#[test]
fn an_answer_too_large_for_memory_is_refused() {
    let n = 1_000_000;
    let mut random = Rng::with_seed(17);
    let random_entry = |centre: u32| centre % 2 + 2 * random.u32(..=centre.min(2 * n - centre) / 2);
    let array: Vec<u32> = (0..=2 * n).map(random_entry).collect();
    for method in [Method::Paper, Method::Pairs, Method::Blocks] {
        let error = indet::infer_palindrome(&array, &by(method)).unwrap_err();
        assert!(matches!(&error, Error::TooLarge(reason) if reason.contains("'auto'")), "{error}");
    }
}

#[test]
fn stopping_returns_the_best_string_so_far() {
    let array = random_palindrome_array(200, &mut Rng::with_seed(18));
    let mut options = by(Method::Minimum);
    let stop = options.stop.clone();
    options.on_progress = Some(Arc::new(move |_| stop.raise()));
    let found = indet::infer_palindrome(&array, &options).unwrap();
    assert_eq!(indet::palindrome_array(&found.string).unwrap(), array);
    assert!(!found.optimal && found.lower_bound >= 3);
}

#[test]
fn a_time_limit_of_zero_still_gives_a_string_and_a_bound_from_a_subgraph() {
    let n = 900;
    let mut random = Rng::with_seed(19);
    let edges: Vec<_> = (0..n).flat_map(|b| (0..b).map(move |a| (a, b))).filter(|_| random.bool()).collect();
    let graph = Graph::new(n, edges).unwrap();
    let found = indet::infer_graph(&graph, &by(Method::Minimum).time_limit(Duration::ZERO)).unwrap();
    let x = &found.string;
    let pairs = (0..n).flat_map(|a| (a + 1..n).map(move |b| (a, b)));
    assert!(pairs.filter(|&(a, b)| x.letter(a).matches(x.letter(b))).eq(graph.edges()));
    assert!(found.lower_bound >= 174, "{}", found.lower_bound);
}

#[test]
fn an_interrupt_abandons_the_job() {
    let array = random_palindrome_array(200, &mut Rng::with_seed(18));
    let interrupt = Interrupt::new();
    let mut options = by(Method::Minimum);
    let handle = interrupt.clone();
    options.on_progress = Some(Arc::new(move |_| handle.raise()));
    assert_eq!(interrupt.run(|| indet::infer_palindrome(&array, &options)), Err(Error::Interrupted));
}

#[test]
fn a_long_run_of_n_between_two_bases() {
    let n = 1_000_000;
    let x = dna::from_masks([vec![1], vec![15; n - 2], vec![2]].concat()).unwrap();
    let array = indet::palindrome_array(&x).unwrap();
    let expected = |centre: usize| if centre == n { n - 2 } else { centre.min(2 * n - centre) };
    assert!((0..=2 * n).all(|centre| array[centre] as usize == expected(centre)));
    let found = indet::infer_palindrome(&array, &by(Method::Auto)).unwrap();
    assert_eq!((found.alphabet_size, indet::palindrome_array(&found.string).unwrap()), (2, array));
    assert_eq!(indet::cover_array(&x, Cover::Longest).unwrap()[n - 2] as usize, n - 2);

    let mut options = RepeatOptions::default();
    assert_eq!(indet::repeats(&x, &options).unwrap().masked(), n - 2);
    options.mask_n = 0;
    options.mirror = true;
    let keys: Vec<_> =
        indet::repeats(&x, &options).unwrap().map(|repeat| (repeat.start, n - repeat.end)).collect();
    assert!(keys.is_sorted() && keys.len() == 2 * n + 1 - 40);
}

#[test]
fn a_pattern_half_as_long_as_a_periodic_text() {
    let mut pattern = "A*".repeat(100_000);
    pattern.push('b');
    let query = Query::new(&[text(&pattern)], &Default::default()).unwrap();
    let x = text(&format!("{}b{}", "A".repeat(300_000), "A".repeat(100_000)));
    assert_eq!(indet::search(&x, &query).unwrap().map(|hit| hit.start).collect::<Vec<_>>(), [100_000]);
}
