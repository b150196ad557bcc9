"""Prints the seconds that SageMath and indet take for one palindrome array, once their answers agree."""

import sys
import timeit

import indet


def main() -> None:
    import sage.all__sagemath_combinat  # noqa: F401  (sets up the library)
    from sage.combinat.words.word import Word

    text = sys.stdin.read().strip()
    word = Word(text)
    started = timeit.default_timer()
    theirs = word.lengths_maximal_palindromes()
    their_time = timeit.default_timer() - started

    indet.set_threads(1)
    if indet.palindrome_array(text).tolist() != list(theirs):
        sys.exit("the arrays differ")
    print(their_time, min(timeit.repeat(lambda: indet.palindrome_array(text), number=1, repeat=9)))


if __name__ == "__main__":
    main()
