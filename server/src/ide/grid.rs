//! Variables with two or three indices, laid out as grids: `q[row,column]` and `cell[row,column,value]`.

use std::collections::BTreeMap;

use resolvent_syntax::natural_order;
use serde::Serialize;

use super::view::Row;

const MAX_CELLS: usize = 10_000;
const MAX_GRIDS: usize = 12;

#[derive(Debug, Serialize)]
pub struct Grid {
    pub name: String,
    pub rows: Vec<String>,
    pub columns: Vec<String>,
    pub cells: Vec<Vec<Option<Cell>>>,
}

#[derive(Clone, Debug, Serialize)]
pub struct Cell {
    pub on: bool,
    pub text: String,
    pub forced: bool,
}

/// A variable's indices, and its row in the model.
type Member<'a> = (Vec<&'a str>, &'a Row);

/// The stem and the indices of `q[2,3]`, `q[2][3]`, `q_{2,3}` or `q_2_3`.
fn indexed(name: &str) -> Option<(&str, Vec<&str>)> {
    let (stem, indices): (_, Vec<&str>) = if name.ends_with([']', '}']) {
        let (stem, rest) = name.split_once(['[', '{'])?;
        (stem.trim_end_matches('_'), rest.split(['[', ']', ',', '}']).filter(|index| !index.is_empty()).collect())
    } else {
        let (stem, rest) = name.split_once('_')?;
        (stem, rest.split('_').map(|index| index.parse::<u32>().ok().map(|_| index)).collect::<Option<_>>()?)
    };
    matches!(indices.len(), 2 | 3).then_some((stem, indices))
}

pub fn grids(rows: &[Row]) -> Vec<Grid> {
    let mut families: BTreeMap<(&str, usize), Vec<Member>> = BTreeMap::new();
    for row in rows {
        if let Some((stem, indices)) = indexed(&row.name) {
            families.entry((stem, indices.len())).or_default().push((indices, row));
        }
    }
    families.into_iter().filter_map(|((stem, _), members)| grid(stem, &members)).take(MAX_GRIDS).collect()
}

fn grid(stem: &str, members: &[Member]) -> Option<Grid> {
    let [rows, columns] = [0, 1].map(|axis| {
        let mut labels: Vec<&str> = members.iter().map(|(indices, _)| indices[axis]).collect();
        labels.sort_unstable_by(|a, b| natural_order(a, b));
        labels.dedup();
        labels
    });
    if members.len() < 2 || rows.len() * columns.len() > MAX_CELLS {
        return None;
    }
    let mut cells: Vec<Vec<Option<Cell>>> = vec![vec![None; columns.len()]; rows.len()];
    let place = |labels: &[&str], label: &str| labels.partition_point(|other| natural_order(other, label).is_lt());
    for (indices, variable) in members {
        let cell = cells[place(&rows, indices[0])][place(&columns, indices[1])].get_or_insert(Cell {
            on: false,
            text: String::new(),
            forced: true,
        });
        cell.on |= variable.value;
        cell.forced &= variable.forced;
        if let Some(value) = indices.get(2).filter(|_| variable.value) {
            cell.text += if cell.text.is_empty() { "" } else { "," };
            cell.text += value;
        }
    }
    let owned = |labels: Vec<&str>| labels.into_iter().map(str::to_owned).collect();
    Some(Grid { name: stem.to_owned(), rows: owned(rows), columns: owned(columns), cells })
}
