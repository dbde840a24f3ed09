//! A document as the solver takes it: dense variables, and after its clauses any assumptions and a question's clauses.
//!
//! There are three ways to name a variable. A [`Symbol`] survives edits, a [`Var`] is the solver's, and a *number* is
//! what DIMACS, LRAT and JSON show. This is the one place that translates between them.

use std::sync::Arc;

use resolvent_solver::{Formula, Groups, Lit, Var};
use resolvent_syntax::{self as syntax, Constraint, Document, Question};

/// Above this many declared variables, a model covers only those that occur.
const MODEL_COVERS: usize = 1 << 24;
/// Unused variables that a sparse numbering still takes in. They give more models than anyone will ask for.
const SPARE: usize = 64;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Symbol {
    User(syntax::Var),
    /// `owner` is the number of the first clause of the constraint that the helper belongs to.
    Helper {
        owner: usize,
        index: u32,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Literal {
    pub symbol: Symbol,
    pub positive: bool,
}

impl Literal {
    pub fn user(lit: syntax::Lit) -> Literal {
        Literal { symbol: Symbol::User(lit.unsigned_abs()), positive: lit > 0 }
    }

    /// `lit` as it stands in a clause of the constraint whose first clause is `owner`.
    pub fn within(document: &Document, lit: syntax::Lit, owner: usize) -> Literal {
        let helper = document.helper(lit.unsigned_abs());
        helper
            .map_or(Literal::user(lit), |index| Literal { symbol: Symbol::Helper { owner, index }, positive: lit > 0 })
    }

    /// The literals of the document's clause `index`, as written.
    pub fn of_clause(document: &Document, index: usize) -> Vec<Literal> {
        let lits = document.clause(index).lits;
        let has_helper = lits.iter().any(|lit| document.helper(lit.unsigned_abs()).is_some());
        let owner = if has_helper { document.constraint_of(index).clauses.start } else { index };
        lits.iter().map(|&lit| Literal::within(document, lit, owner)).collect()
    }
}

impl std::ops::Not for Literal {
    type Output = Literal;

    fn not(self) -> Literal {
        Literal { positive: !self.positive, ..self }
    }
}

#[derive(Debug)]
enum Users {
    /// DIMACS variables 1 to this.
    All(usize),
    /// DIMACS variables, ascending.
    Sparse(Vec<syntax::Var>),
    /// Infix variables in order, and for each identity its place there.
    Named(Vec<syntax::Var>, Vec<u32>),
}

#[derive(Debug)]
pub struct Problem {
    pub document: Arc<Document>,
    pub assumptions: Vec<syntax::Lit>,
    pub question: Option<Question>,
    users: Users,
    /// For each constraint with helpers: its first clause, and how many helpers come before its own.
    owners: Vec<(usize, usize)>,
    helpers: usize,
}

impl Problem {
    /// `document` has no errors, and `assumptions` are over its variables.
    pub fn new(document: Arc<Document>, assumptions: Vec<syntax::Lit>, question: Option<Question>) -> Problem {
        let declared = document.declared_variables() as usize;
        let users = if !document.is_dimacs() {
            let vars = document.variables();
            let mut places = vec![u32::MAX; vars.iter().max().map_or(0, |&largest| largest as usize + 1)];
            vars.iter().zip(0..).for_each(|(&var, place)| places[var as usize] = place);
            Users::Named(vars, places)
        } else if declared <= 2 * document.literal_count() + 4096 {
            Users::All(declared)
        } else {
            let mut vars = document.variables();
            let is_unused = |var: &syntax::Var| vars.binary_search(var).is_err();
            let spare: Vec<syntax::Var> = match document.shown_variables() {
                _ if declared > MODEL_COVERS => Vec::new(),
                Some(shown) => shown.iter().copied().filter(is_unused).take(SPARE).collect(),
                None => (1..=declared as syntax::Var).filter(is_unused).take(SPARE).collect(),
            };
            vars.extend(spare.into_iter().chain(assumptions.iter().map(|lit| lit.unsigned_abs())));
            vars.sort_unstable();
            vars.dedup();
            Users::Sparse(vars)
        };
        let of_question =
            question.iter().map(|question| (document.clause_count() + assumptions.len(), question.helpers()));
        let mut helpers = 0;
        let mut owners = Vec::new();
        for (owner, count) in document.compounds().map(|each| (each.clauses.start, each.helpers)).chain(of_question) {
            if count > 0 {
                owners.push((owner, helpers));
                helpers += count as usize;
            }
        }
        Problem { document, assumptions, question, users, owners, helpers }
    }

    /// How many clauses are given: the document's, the assumptions and the question's.
    pub fn given(&self) -> usize {
        let asked = self.question.as_ref().map_or(0, |question| question.clauses().count());
        self.document.clause_count() + self.assumptions.len() + asked
    }

    /// How many of the solver's variables, at the front, are the user's.
    pub fn users(&self) -> usize {
        match &self.users {
            Users::All(count) => *count,
            Users::Sparse(vars) | Users::Named(vars, _) => vars.len(),
        }
    }

    pub fn helpers(&self) -> usize {
        self.helpers
    }

    pub fn formula(&self) -> Formula {
        let document = &*self.document;
        let mut formula = Formula::with_capacity(
            self.users() + self.helpers,
            self.given(),
            document.literal_count() + self.assumptions.len(),
        );
        let owned =
            self.assumptions.iter().map(std::slice::from_ref).chain(self.question.iter().flat_map(Question::clauses));
        if matches!(self.users, Users::All(_)) && self.helpers == 0 {
            let mut push = |lits: &[syntax::Lit]| formula.push(lits.iter().map(|&lit| Lit::from_dimacs(lit)));
            document.clauses().for_each(|clause| push(clause.lits));
            owned.for_each(push);
            return formula;
        }
        let (mut owners, mut first_helper) = (self.owners.iter().peekable(), self.users());
        for (index, lits) in document.clauses().map(|clause| clause.lits).chain(owned).enumerate() {
            if let Some((_, before)) = owners.next_if(|(owner, _)| *owner <= index) {
                first_helper = self.users() + before;
            }
            formula.push(lits.iter().map(|&lit| {
                let var = self
                    .var(lit.unsigned_abs())
                    .or_else(|| Some(Var::new(first_helper as u32 + document.helper(lit.unsigned_abs())?)));
                Lit::new(var.expect("a variable of a clause is the user's or a helper"), lit > 0)
            }));
        }
        formula
    }

    /// Cores and repairs take whole constraints, and never an assumption.
    pub fn groups(&self) -> Groups {
        Groups::new(
            self.document.compounds().map(|each| each.clauses).filter(|clauses| clauses.len() > 1).collect(),
            self.document.clause_count(),
        )
    }

    /// The solver's variable for one of the user's. One that no clause uses may have none.
    #[inline]
    pub fn var(&self, var: syntax::Var) -> Option<Var> {
        let place = match &self.users {
            Users::All(count) => (var as usize).checked_sub(1).filter(|place| place < count),
            Users::Sparse(vars) => vars.binary_search(&var).ok(),
            Users::Named(_, places) => {
                places.get(var as usize).filter(|&&place| place != u32::MAX).map(|&place| place as usize)
            }
        };
        place.map(|place| Var::new(place as u32))
    }

    pub fn lit(&self, literal: Literal) -> Option<Lit> {
        let var = match literal.symbol {
            Symbol::User(var) => self.var(var)?,
            Symbol::Helper { owner, index } => {
                let at = self.owners.binary_search_by_key(&owner, |entry| entry.0).ok()?;
                Var::new((self.users() + self.owners[at].1) as u32 + index)
            }
        };
        Some(Lit::new(var, literal.positive))
    }

    pub fn symbol(&self, var: Var) -> Symbol {
        if let Some(helper) = var.index().checked_sub(self.users()) {
            let (owner, before) = self.owners[self.owners.partition_point(|entry| entry.1 <= helper) - 1];
            return Symbol::Helper { owner, index: (helper - before) as u32 };
        }
        Symbol::User(match &self.users {
            Users::All(_) => var.index() as syntax::Var + 1,
            Users::Sparse(vars) | Users::Named(vars, _) => vars[var.index()],
        })
    }

    pub fn number(&self, lit: Lit) -> i32 {
        let index = lit.var().index();
        let number = match &self.users {
            Users::Sparse(vars) => vars.get(index).map_or_else(
                || self.document.declared_variables() as usize + 1 + index - vars.len(),
                |&var| var as usize,
            ),
            _ => index + 1,
        } as i32;
        if lit.is_positive() { number } else { -number }
    }

    pub fn lit_of_number(&self, number: i32) -> Option<Lit> {
        let (var, declared) = (number.unsigned_abs(), self.document.declared_variables());
        let index = match &self.users {
            Users::Sparse(vars) if var <= declared => vars.binary_search(&var).ok()?,
            Users::Sparse(vars) => vars.len() + (var - declared - 1) as usize,
            _ => (var as usize).checked_sub(1)?,
        };
        (index < self.users() + self.helpers).then(|| Lit::new(Var::new(index as u32), number > 0))
    }

    /// The variables that tell models apart.
    pub fn shown(&self) -> Vec<Var> {
        match self.document.shown_variables() {
            Some(shown) => shown.iter().filter_map(|&var| self.var(var)).collect(),
            None => {
                let counts = |var: &Var| !matches!(self.symbol(*var), Symbol::User(var) if self.document.is_only_asked_about(var));
                Var::first(self.users()).filter(counts).collect()
            }
        }
    }

    /// The variables that a model of `document` covers, in order. That is this problem's document or a later version.
    pub fn covered<'a>(&'a self, document: &'a Document) -> Box<dyn Iterator<Item = syntax::Var> + 'a> {
        let declared = document.declared_variables();
        match &self.users {
            _ if document.is_dimacs() && declared as usize <= MODEL_COVERS => Box::new(1..=declared),
            Users::Sparse(vars) | Users::Named(vars, _) if std::ptr::eq(document, &*self.document) => {
                Box::new(vars.iter().copied())
            }
            _ => Box::new(document.variables().into_iter()),
        }
    }
}

/// Whether the user's values satisfy `constraint`. Its helpers are worked out from their definitions, and a variable
/// without a value satisfies nothing.
pub fn satisfies(document: &Document, constraint: &Constraint, value: impl Fn(syntax::Var) -> Option<bool>) -> bool {
    let clauses =
        || document.clauses_from(constraint.clauses.start).take(constraint.clauses.len()).map(|clause| clause.lits);
    let mut helpers = vec![None; constraint.helpers as usize];
    let truth = |helpers: &[Option<bool>], lit: syntax::Lit| {
        let var = lit.unsigned_abs();
        document.helper(var).map_or_else(|| value(var), |index| helpers[index as usize]).map(|value| value == (lit > 0))
    };
    for lits in clauses().take(constraint.definitions) {
        let mut open = lits.iter().filter(|&&lit| truth(&helpers, lit) != Some(false));
        if let (Some(&lit), None) = (open.next(), open.next())
            && let Some(index) = document.helper(lit.unsigned_abs())
        {
            helpers[index as usize] = Some(lit > 0);
        }
    }
    clauses().all(|lits| lits.iter().any(|&lit| truth(&helpers, lit) == Some(true)))
}

/// Reads a literal as a user types it: a name or a number, perhaps negated.
pub fn parse_literal(document: &Document, text: &str) -> Result<syntax::Lit, String> {
    let find = |name: &str| {
        let unquoted = name.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
        let by_number = || {
            let number: syntax::Var = name.parse().ok().filter(|&number| number > 0)?;
            if document.is_dimacs() {
                document.is_variable(number).then_some(number)
            } else {
                document.variables().get(number as usize - 1).copied()
            }
        };
        let by_name = || document.variable(name).or_else(|| document.variable(unquoted?));
        // In a file of integer lists the numbers are names, and the file's own numbers are the ones meant.
        let has_numbered_names = || !document.some_variables(1, |name| name.parse::<u32>().is_ok()).is_empty();
        let var = if document.is_dimacs() {
            by_number().or_else(by_name)
        } else {
            by_name().or_else(|| by_number().filter(|_| !has_numbered_names()))
        };
        var.map(|var| var as syntax::Lit)
    };
    let text = text.trim();
    let negated = || {
        text.strip_prefix(['-', '−', '¬', '~', '!'])
            .or_else(|| text.strip_prefix("not "))
            .and_then(|name| find(name.trim()))
            .map(|lit| -lit)
    };
    let is_negative_number = text.parse::<i32>().is_ok_and(|number| number < 0);
    (!is_negative_number)
        .then(|| find(text))
        .flatten()
        .or_else(negated)
        .ok_or_else(|| format!("`{text}` names no variable of this formula"))
}
