//! What a job has to say besides its results.
//!
//! Advice names options, and each front spells those its own way: `--alphabet dna` in the command is
//! `alphabet="dna"` in Python. So a message keeps its advice as typed values until a front shows it.

use std::fmt;

/// Something that the user should hear of, though the job goes on.
///
/// Its advice, like that of an error, may name an option that only the command and the Python package have.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Note {
    message: Message,
    is_warning: bool,
}

impl Note {
    /// A note on input that was left out or changed, or that has another reading.
    pub(crate) fn warning(message: impl Into<Message>) -> Self {
        Self { message: message.into(), is_warning: true }
    }

    /// A note that only says what was done.
    pub(crate) fn report(message: impl Into<Message>) -> Self {
        Self { message: message.into(), is_warning: false }
    }

    /// Whether input was left out or changed, or has another reading. Other notes only say what was done.
    pub fn is_warning(&self) -> bool {
        self.is_warning
    }

    /// Its text, with the advice in a front's spelling.
    #[doc(hidden)]
    pub fn spelled(&self, spelling: Spelling) -> String {
        self.message.spelled(spelling)
    }

    /// The same note after some text, such as the name of its file.
    pub(crate) fn after(self, lead: &str) -> Self {
        Self { message: message![lead, self.message], ..self }
    }
}

impl fmt::Display for Note {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.message.fmt(f)
    }
}

/// How a front writes advice.
pub type Spelling = fn(&Advice) -> String;

/// Something that the user can do.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Advice {
    /// Set an option.
    Set(Setting, Value),
    /// List the patterns of these files.
    ListPatterns(Vec<String>),
    /// Give a forward and a reverse primer directly, in place of a file.
    GivePair(String, String),
}

/// The value that advice gives an option.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Value {
    /// None in particular: the option is only named.
    Any,
    /// A switch that is on.
    On,
    /// A number.
    Number(usize),
    /// One word, or several for an option that may be repeated.
    Words(Vec<String>),
}

/// Declares the options that advice can name, each with its name in snake case.
macro_rules! settings {
    ($($variant:ident $name:literal,)+) => {
        /// An option that both fronts have.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Setting {
            $(#[doc = $name] $variant),+
        }

        impl Setting {
            /// Its name, in snake case.
            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name),+
                }
            }
        }
    };
}

settings! {
    AfKey "af_key",
    AllFilters "all_filters",
    Alphabet "alphabet",
    Anneal "anneal",
    Circular "circular",
    Count "count",
    Degeneracy "degeneracy",
    Edits "edits",
    ExactEnd "exact_end",
    ExactStart "exact_start",
    ForwardOnly "forward_only",
    Haplotypes "haplotypes",
    InputFormat "input_format",
    Length "length",
    MaskN "mask_n",
    Matching "matching",
    MaxGap "max_gap",
    MaxGaps "max_gaps",
    MaxLength "max_length",
    MinAf "min_af",
    MinArm "min_arm",
    MinLength "min_length",
    Mismatches "mismatches",
    Missed "missed",
    Multiplex "multiplex",
    NameColumn "name_column",
    PairColumn "pair_column",
    Pam "pam",
    PamBefore "pam_before",
    PatternColumn "pattern_column",
    Probe "probe",
    Probes "probes",
    Reference "reference",
    Samples "samples",
    Shortest "shortest",
    SideColumn "side_column",
    Sites "sites",
    SkipBadRef "skip_bad_ref",
    Syntax "syntax",
    Threshold "threshold",
    TrimPrimers "trim_primers",
    Vcf "vcf",
    Wobble "wobble",
}

impl Setting {
    /// Advice that only names this option.
    pub fn named(self) -> Advice {
        Advice::Set(self, Value::Any)
    }

    pub(crate) fn on(self) -> Advice {
        Advice::Set(self, Value::On)
    }

    pub(crate) fn to_number(self, number: usize) -> Advice {
        Advice::Set(self, Value::Number(number))
    }

    pub(crate) fn to(self, word: impl Into<String>) -> Advice {
        self.to_all([word.into()])
    }

    pub(crate) fn to_all(self, words: impl IntoIterator<Item = String>) -> Advice {
        Advice::Set(self, Value::Words(words.into_iter().collect()))
    }
}

/// Text with advice in it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Message(Vec<Part>);

#[derive(Clone, Debug, PartialEq, Eq)]
enum Part {
    Text(String),
    Advice(Advice),
}

/// Joins text, advice and other messages into one [`Message`].
macro_rules! message {
    ($($part:expr),+ $(,)?) => {
        $crate::note::Message::default()$(.then($part))+
    };
}
pub(crate) use message;

impl Message {
    pub(crate) fn then(mut self, more: impl Into<Self>) -> Self {
        self.0.extend(more.into().0);
        self
    }

    pub(crate) fn join(messages: impl IntoIterator<Item = Self>, separator: &str) -> Self {
        messages.into_iter().reduce(|all, next| all.then(separator).then(next)).unwrap_or_default()
    }

    pub(crate) fn spelled(&self, spelling: Spelling) -> String {
        let spell = |part: &Part| match part {
            Part::Text(text) => text.clone(),
            Part::Advice(advice) => spelling(advice),
        };
        self.0.iter().map(spell).collect()
    }
}

/// The spelling for a program that is neither front.
pub(crate) fn in_plain_words(advice: &Advice) -> String {
    match advice {
        Advice::Set(setting, Value::Any | Value::On) => format!("the option {}", setting.name()),
        Advice::Set(setting, Value::Number(number)) => format!("{}={number}", setting.name()),
        Advice::Set(setting, Value::Words(words)) => format!("{}={}", setting.name(), words.join(",")),
        Advice::ListPatterns(_) => "the list of patterns".into(),
        Advice::GivePair(forward, reverse) => format!("the primers {forward} and {reverse}"),
    }
}

impl fmt::Display for Message {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.spelled(in_plain_words))
    }
}

impl From<String> for Message {
    fn from(text: String) -> Self {
        Self(vec![Part::Text(text)])
    }
}

impl From<&str> for Message {
    fn from(text: &str) -> Self {
        text.to_owned().into()
    }
}

impl From<Advice> for Message {
    fn from(advice: Advice) -> Self {
        Self(vec![Part::Advice(advice)])
    }
}
