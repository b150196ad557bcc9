//! Runs every `console` block of the README and the manual, and compares what it prints.

use std::fs;
use std::path::Path;

use crate::shell_in;

#[test]
fn examples_print_what_the_manual_shows() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
    let pages = fs::read_dir(root.join("docs")).unwrap().map(|entry| entry.unwrap().path());
    let mut count = 0;
    for page in
        pages.filter(|path| path.extension().is_some_and(|end| end == "md")).chain([root.join("README.md")])
    {
        let folder = tempfile::tempdir().unwrap();
        std::os::unix::fs::symlink(root.join("examples"), folder.path().join("examples")).unwrap();
        let text = fs::read_to_string(&page).unwrap();
        for block in text.split("```console").skip(1).map(|rest| rest.split("```").next().unwrap()) {
            for example in block.split("\n$ ").skip(1) {
                let (command, shown) = example.split_once('\n').unwrap_or((example, ""));
                let run = shell_in(folder.path(), &format!("{{ {command}; }} 2>&1"));
                // The manual lines up with blanks what the command separates with tabs.
                let words = |text: &str| {
                    text.trim()
                        .lines()
                        .map(|line| line.split_whitespace().collect::<Vec<_>>().join(" "))
                        .collect::<Vec<_>>()
                };
                assert_eq!(words(&run.out), words(shown), "{}: {command}", page.display());
                count += 1;
            }
        }
    }
    assert!(count > 20);
}
