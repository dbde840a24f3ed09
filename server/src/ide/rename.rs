//! Renaming a variable or a label. In DIMACS, that is giving a variable its name in a comment.

use resolvent_syntax::{Document, Edit, Span, Var, quote_name};

use super::navigation::{Target, references, target};

/// What would be renamed, and its present name.
pub fn prepare(document: &Document, offset: usize) -> Option<(Span, String)> {
    match target(document, offset)? {
        (Target::Variable(var), span) => Some((span, document.name(var).unwrap_or_else(|| format!("x{var}")))),
        (Target::Name(name), span) => (document.is_label(&name)).then_some((span, name)),
    }
}

pub fn rename(document: &Document, offset: usize, name: &str) -> Result<Vec<Edit>, String> {
    let (_, old) = prepare(document, offset).ok_or("Only a variable or a label can be renamed.")?;
    let (target, _) = target(document, offset).ok_or("There is no name here.")?;
    let name = name.trim();
    let name = name.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')).unwrap_or(name);
    if name.is_empty() || name.contains(char::is_control) {
        return Err("A name is some text on one line.".into());
    }
    if name != old && (document.variable(name).is_some() || document.is_label(name)) {
        return Err(format!("The file already has a `{name}`, and renaming would make the two one."));
    }
    match target {
        Target::Variable(var) if document.is_dimacs() => name_variable(document, var, name),
        _ if document.error_count() > 0 => Err("Fix the errors first: a name inside one could be missed.".into()),
        _ => Ok(references(document, &target, 0..usize::MAX)
            .map(|(span, _)| Edit::new(span, quote_name(name)))
            .collect()),
    }
}

/// Tries the comment that names the variable, and else adds one in a form that always counts.
fn name_variable(document: &Document, var: Var, name: &str) -> Result<Vec<Edit>, String> {
    let in_place = document.name_span(var).filter(|(_, alone)| *alone).map(|(span, _)| Edit::new(span, name));
    let added = document.header_insertion(&format!("c var {var} {name}"));
    let others = |document: &Document| document.named_variables().into_iter().filter(|&other| other != var).count();
    let works = |edit: &Edit| {
        let after = document.edited(std::slice::from_ref(edit));
        after.name(var).as_deref() == Some(name) && others(&after) == others(document)
    };
    let on_top = Edit::insert(0, &added.text);
    in_place
        .into_iter()
        .chain([added, on_top])
        .find(works)
        .map(|edit| vec![edit])
        .ok_or_else(|| format!("`{name}` would not be read back as a name."))
}
