//! What can be wrong with a text. Every code is declared once, in the table below.

use crate::Span;

/// A finding that repeats is reported for this many places, with a count of the rest.
pub const PLACES_SHOWN: usize = 100;

/// Only an error withholds the verdict.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Severity {
    Error,
    Warning,
    Info,
    Hint,
}

impl Severity {
    pub fn name(self) -> &'static str {
        match self {
            Severity::Error => "error",
            Severity::Warning => "warning",
            Severity::Info => "info",
            Severity::Hint => "hint",
        }
    }
}

macro_rules! codes {
    ($($variant:ident $name:literal $severity:ident,)*) => {
        /// The kind of a finding. Its name is stable.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub enum Code { $($variant,)* }

        impl Code {
            pub const ALL: &[Code] = &[$(Code::$variant,)*];

            pub fn name(self) -> &'static str {
                match self { $(Code::$variant => $name,)* }
            }

            pub fn severity(self) -> Severity {
                match self { $(Code::$variant => Severity::$severity,)* }
            }
        }
    };
}

codes! {
    OtherFormat "other-format" Error,
    TooLarge "too-large" Error,
    RepeatedLiteral "repeated-literal" Hint,
    Tautology "tautology" Hint,
    RepeatedClause "repeated-clause" Hint,

    MissingHeader "missing-header" Warning,
    BadHeader "bad-header" Error,
    ClauseCount "clause-count" Warning,
    VariableCount "variable-count" Warning,
    UnusedVariables "unused-variables" Hint,
    Commas "commas" Warning,
    UnterminatedClause "unterminated-clause" Warning,
    MissingZero "missing-zero" Error,
    TrailingZero "trailing-zero" Error,
    SecondProblem "second-problem" Error,
    NotAnInteger "not-an-integer" Error,
    VariableTooLarge "variable-too-large" Error,
    EarlyEnd "early-end" Error,
    IgnoredClauses "ignored-clauses" Warning,

    UnexpectedCharacter "unexpected-character" Error,
    UnexpectedToken "unexpected-token" Error,
    MissingOperand "missing-operand" Error,
    MissingOperator "missing-operator" Error,
    UnclosedBracket "unclosed-bracket" Error,
    UnmatchedBracket "unmatched-bracket" Error,
    TooDeep "too-deep" Error,
    NumberAsVariable "number-as-variable" Error,
    AmbiguousV "ambiguous-v" Error,
    AmbiguousCaret "ambiguous-caret" Error,
    CaretIsAnd "caret-is-and" Info,
    AmbiguousEmptySet "ambiguous-empty-set" Error,
    AmbiguousLabel "ambiguous-label" Error,
    AmbiguousCommas "ambiguous-commas" Error,
    AmbiguousPremises "ambiguous-premises" Error,
    AmbiguousArrows "ambiguous-arrows" Error,
    OperatorWord "operator-word" Error,
    SideBySide "side-by-side" Warning,
    SimilarNames "similar-names" Warning,
    MalformedStep "malformed-step" Error,
    WrongStep "wrong-step" Warning,
}

/// Something to tell the author about a place in the text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Finding {
    pub code: Code,
    pub span: Span,
    pub message: String,
    /// How many further places have this finding and are not reported. The message says so too.
    pub more: usize,
}

impl Finding {
    pub fn new(code: Code, span: Span, message: impl Into<String>) -> Finding {
        Finding { code, span, message: message.into(), more: 0 }
    }

    pub fn severity(&self) -> Severity {
        self.code.severity()
    }

    /// Notes on the last of `places`, which are the first of `total`, how many are left out.
    pub fn count_the_rest(places: &mut [Finding], total: usize) {
        let more = total.saturating_sub(places.len());
        if let Some(last) = places.last_mut().filter(|_| more > 0) {
            last.more = more;
            last.message += &format!(" ({} not shown.)", crate::counted(more, "more place"));
        }
    }
}

/// A user's text as it is quoted in a message: short, and with what cannot be seen spelled out.
pub(crate) fn excerpt(text: &str) -> String {
    const SHOWN: usize = 40;
    let mut shown = String::from("`");
    let line = text.split(['\n', '\r']).next().unwrap_or(text);
    for c in line.chars().take(SHOWN) {
        if c.is_control()
            || matches!(c, '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{2028}'..='\u{202e}' | '\u{2060}'..='\u{2069}')
        {
            shown += &format!("<U+{:04X}>", u32::from(c));
        } else {
            shown.push(c);
        }
    }
    if line.len() < text.len() || line.chars().nth(SHOWN).is_some() {
        shown.push('…');
    }
    shown + "`"
}
