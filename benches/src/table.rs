//! Rows as Markdown tables, aligned so that they also read well in a terminal.

use crate::goals::Goal;
use crate::measurement::Section;
use crate::row::Row;

pub fn report(rows: &[Row]) -> String {
    let mut text = String::new();
    for section in Section::ALL {
        if rows.iter().any(|row| row.section == section) {
            text += &format!("{}\n\n{}\n", section.title(), section_table(rows, section));
        }
    }
    text + &summary(rows)
}

pub fn summary(rows: &[Row]) -> String {
    let goals = rows.iter().filter(|row| row.goal.is_some()).count();
    let missed: Vec<_> = rows.iter().filter(|row| row.is_missed()).collect();
    let text = format!("{} of {goals} goals are met.", goals - missed.len());
    if missed.is_empty() {
        return text + "\n";
    }
    let mut cells = vec![["Scene", "Ours", "Goal allows"].map(String::from).to_vec()];
    for row in missed {
        let limit = row.limit().map(number).unwrap_or_default();
        cells.push(vec![row.name(), number(row.ours), limit]);
    }
    format!("{text} These are missed:\n\n{}", markdown(&cells))
}

pub fn section_table(rows: &[Row], section: Section) -> String {
    let rows: Vec<_> = rows.iter().filter(|row| row.section == section).collect();
    if rows.iter().any(|row| row.variant.is_some()) {
        markdown(&variants_side_by_side(&rows))
    } else {
        markdown(&peers_side_by_side(&rows))
    }
}

fn peers_side_by_side(rows: &[&Row]) -> Vec<Vec<String>> {
    let peers = rows.iter().flat_map(|row| &row.peers);
    let mut peers = distinct(peers.map(|(name, _)| name.as_str()));
    peers.sort();
    let header = [&["Scene", "Ours"], &peers[..], &["Bound", "Lead", "Goal"]].concat();
    let mut cells = vec![header.into_iter().map(String::from).collect()];
    for row in rows {
        let mut line = vec![row.scene.clone(), number(row.ours)];
        for peer in &peers {
            let entry = row.peers.iter().find(|(name, _)| name == peer);
            line.push(entry.map(|&(_, count)| number(count)).unwrap_or_default());
        }
        line.push(row.reference.map(number).unwrap_or_default());
        line.push(row.lead().map(ratio).unwrap_or_default());
        let goal = match (row.goal, row.limit()) {
            (Some(Goal::Ratio(goal)), _) => format!("{goal}x"),
            (_, Some(limit)) => format!("at most {}", number(limit)),
            _ => String::new(),
        };
        line.push(marked(row, goal));
        cells.push(line);
    }
    cells
}

fn variants_side_by_side(rows: &[&Row]) -> Vec<Vec<String>> {
    let variants = distinct(rows.iter().filter_map(|row| row.variant.as_deref()));
    let header = [&["Scene"], &variants[..]].concat();
    let mut cells = vec![header.into_iter().map(String::from).collect()];
    for scene in distinct(rows.iter().map(|row| row.scene.as_str())) {
        let mut line = vec![scene.to_string()];
        for &variant in &variants {
            let wanted =
                |row: &&&Row| row.scene == scene && row.variant.as_deref() == Some(variant);
            let row = rows.iter().find(wanted);
            line.push(row.map(|row| count_with_ratio(row)).unwrap_or_default());
        }
        cells.push(line);
    }
    cells
}

fn count_with_ratio(row: &Row) -> String {
    let relative = row.reference.map(|first| row.ours as f64 / first as f64);
    let text = match row.lead().or(relative) {
        Some(value) => format!("{} ({})", number(row.ours), ratio(value)),
        None => number(row.ours),
    };
    marked(row, text)
}

fn marked(row: &Row, text: String) -> String {
    if row.is_missed() {
        format!("**missed** {text}")
    } else {
        text
    }
}

/// The first line is the header. Columns with nothing below it are left out.
fn markdown(cells: &[Vec<String>]) -> String {
    let mut lines = vec![String::from("|"); cells.len() + 1];
    for index in 0..cells[0].len() {
        let column: Vec<_> = cells.iter().map(|line| line[index].as_str()).collect();
        if column[1..].iter().all(|cell| cell.is_empty()) {
            continue;
        }
        let width = column.iter().map(|cell| cell.chars().count()).max();
        let width = width.unwrap_or_default();
        let rule = "-".repeat(width - 1) + if index == 0 { "-" } else { ":" };
        let column = [&column[..1], &[rule.as_str()], &column[1..]].concat();
        for (line, cell) in lines.iter_mut().zip(column) {
            *line += &match index {
                0 => format!(" {cell:width$} |"),
                _ => format!(" {cell:>width$} |"),
            };
        }
    }
    lines.join("\n") + "\n"
}

fn distinct<'a>(names: impl Iterator<Item = &'a str>) -> Vec<&'a str> {
    let mut seen = Vec::new();
    for name in names {
        if !seen.contains(&name) {
            seen.push(name);
        }
    }
    seen
}

fn number(value: u64) -> String {
    match value {
        0..1000 => value.to_string(),
        _ => format!("{},{:03}", number(value / 1000), value % 1000),
    }
}

pub fn ratio(value: f64) -> String {
    let decimals = [100.0, 10.0, 0.1]
        .iter()
        .filter(|&&limit| value < limit)
        .count();
    format!("{value:.decimals$}x")
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::row::tests::rows;
    use crate::suite::Build;

    #[test]
    fn a_miss_is_marked_and_listed() {
        let lines = [
            "drawing|pages: circle|ours|250000",
            "drawing|pages: circle|st7565|1000050",
        ];
        let expected = "\
Drawing: Cortex-M0+ instructions, not cycles

| Scene         |    Ours |    st7565 |  Lead |          Goal |
| ------------- | ------: | --------: | ----: | ------------: |
| pages: circle | 250,000 | 1,000,050 | 4.00x | **missed** 5x |

0 of 1 goals are met. These are missed:

| Scene         |    Ours | Goal allows |
| ------------- | ------: | ----------: |
| pages: circle | 250,000 |     200,010 |
";
        assert_eq!(report(&rows(Build::M0, &lines).unwrap()), expected);
    }
}
