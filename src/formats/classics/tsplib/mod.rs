//! TSPLIB's round trips, symmetric or not, and CVRPLIB's routes.

mod parts;
mod weights;

use super::model::Model;
use super::numbers::{Numbers, Scale, decimal, natural};
use super::routes::{self, Fleet};
use super::tour::{self, Map};
use crate::formats::error::{At, Fault, Result, excerpt, fail};
use crate::formats::loader::Loader;
use crate::formats::scanner::{content_lines, is_one_of};
use crate::model::{Value, limits};
use parts::{Part, Parts};
use weights::Layout;

/// A section starts within this many lines.
const MOST_KEY_LINES: usize = 30;
/// Up to here, the square of a distance is within the limit on values, and the model can compute it.
const LARGEST_COORDINATE: f64 = 3e7;

pub(super) fn recognises(text: &str) -> bool {
    let mut keys = content_lines(text).take(MOST_KEY_LINES).map(|line| parts::split_key(line).0);
    keys.any(|key| key.ends_with("_SECTION") || parts::is_key(key) && key.contains('_'))
        && content_lines(text).next().is_some_and(|line| parts::is_key(parts::split_key(line).0) || line.contains(':'))
}

pub(super) fn read(text: &str, loader: &mut Loader) -> Result<Model> {
    let file = Parts::read(text)?;
    let dimension =
        file.get("DIMENSION").map(|part| Numbers::new(part.value).count("the DIMENSION").at(part.key)).transpose()?;
    dimension.map_or(Ok(()), tour::check_size).at(file.get("DIMENSION").map_or("", |part| part.value))?;
    let kind = file.required("EDGE_WEIGHT_TYPE")?.value;
    let (map, notice) = match is_one_of(kind, &["EXPLICIT"]) {
        true => listed_map(&file, dimension)?,
        false => (computed_map(&file, kind, dimension, loader)?, None),
    };
    let has_fleet = ["CAPACITY", "DEMAND_SECTION"].into_iter().any(|key| file.get(key).is_some())
        || file.get("TYPE").is_some_and(|part| part.value.to_ascii_uppercase().contains("VRP"));
    let mut model = if has_fleet {
        let fleet = read_fleet(&file, &map.names)?;
        routes::model(map, fleet)?
    } else {
        tour::model(map)
    };
    model.name = file.get("NAME").map_or("", |part| part.value).into();
    model.notices.extend(notice);
    Ok(model)
}

/// The rows of a section that has a node's number and then `width` numbers in each.
fn read_nodes(section: &Part, width: usize) -> Result<(Vec<String>, Vec<Vec<f64>>)> {
    tour::check_size(section.rows.len()).at(section.key)?;
    let (mut names, mut rows) = (Vec::new(), Vec::new());
    for row in &section.rows {
        let words = Vec::from_iter(row.split_ascii_whitespace());
        if words.len() != width + 1 {
            fail!(row, "expected a node and {width} more in each row of {}, but found `{}`", section.key, excerpt(row));
        }
        let name = natural(words[0], "the number of a node")?.to_string();
        if names.contains(&name) {
            fail!(row, "node {name} is listed twice");
        }
        names.push(name);
        rows.push(words[1..].iter().map(|word| decimal(word)).collect::<Result<_>>()?);
    }
    Ok((names, rows))
}

fn drawn(points: &[Vec<f64>]) -> Vec<[Value; 2]> {
    let scale = Scale::measured(points.iter().flatten().copied());
    points.iter().map(|point| [scale.apply(point[0]), scale.apply(point[1])]).collect()
}

fn computed_map(file: &Parts, kind: &str, dimension: Option<usize>, loader: &mut Loader) -> Result<Map> {
    let (metric, width) = weights::metric(kind)?;
    let section = file.required("NODE_COORD_SECTION")?;
    dimension.map_or(Ok(()), |stated| loader.check_count("nodes", stated as u64, section.rows.len() as u64))?;
    let (names, mut points) = read_nodes(section, width)?;
    let is_whole = |coordinate: &f64| coordinate.fract() == 0.0 && coordinate.abs() <= LARGEST_COORDINATE;
    let is_straight = is_one_of(kind, &["EUC_2D"]) && points.iter().flatten().all(is_whole);
    let distances =
        (!is_straight).then(|| tour::each_pair(names.len(), |from, to| metric(&points[from], &points[to]) as Value));
    if is_one_of(kind, &["GEO"]) {
        // A map has the longitude first.
        points.iter_mut().for_each(|point| *point = vec![weights::degrees(point[1]), weights::degrees(point[0])]);
    }
    Ok(Map { names, points: Some(drawn(&points)), distances })
}

/// With a notice, if decimals were scaled.
fn listed_map(file: &Parts, dimension: Option<usize>) -> Result<(Map, Option<String>)> {
    let layout = Layout::named(file.required("EDGE_WEIGHT_FORMAT")?.value)?;
    let section = file.required("EDGE_WEIGHT_SECTION")?;
    let words = section.rows.iter().flat_map(|row| row.split_ascii_whitespace());
    let most = layout.entries(limits::PLACES);
    let entries: Vec<f64> = words.take(most + 1).map(decimal).collect::<Result<_>>()?;
    let size = dimension.or_else(|| (2..).find(|&size| layout.entries(size) >= entries.len())).unwrap_or(0);
    tour::check_size(size).at(section.key)?;
    let scale = Scale::exact(entries.iter().copied(), "distances").at(section.key)?;
    let distances =
        layout.matrix(size, &Vec::from_iter(entries.iter().map(|&entry| scale.apply(entry))), section.key)?;
    // Coordinates are only for the picture here.
    let display = file.get("DISPLAY_DATA_SECTION").or(file.get("NODE_COORD_SECTION"));
    let nodes = display.and_then(|section| read_nodes(section, 2).ok()).filter(|(names, _)| names.len() == size);
    let points = nodes.as_ref().map(|(_, points)| drawn(points));
    let names = nodes.map_or_else(|| (1..=size).map(|node| node.to_string()).collect(), |(names, _)| names);
    Ok((Map { names, points, distances: Some(distances) }, scale.notice("Distances")))
}

fn read_fleet(file: &Parts, names: &[String]) -> Result<Fleet> {
    let position = |node: Value, place: &str| match names.iter().position(|name| *name == node.to_string()) {
        Some(position) => Ok(position),
        None => fail!(place, "there is no node {node}"),
    };
    let section = file.required("DEMAND_SECTION")?;
    let mut demands = vec![None; names.len()];
    for row in &section.rows {
        let mut numbers = Numbers::new(row);
        let place = position(numbers.take("the number of a node")?, row)?;
        if demands[place].replace(numbers.take("a demand in whole units")?).is_some() {
            fail!(row, "node {} has two demands", names[place]);
        }
        numbers.expect_end()?;
    }
    if let Some(place) = demands.iter().position(Option::is_none) {
        fail!(section.key, "node {} has no demand; is the file cut short?", names[place]);
    }
    let section = file.required("DEPOT_SECTION")?;
    let depot = match Vec::from_iter(section.rows.iter().flat_map(|row| row.split_ascii_whitespace()))[..] {
        [depot, "-1"] => depot,
        [depot] if file.has_end => depot,
        [] | [_] | [_, "-"] => fail!(section.key, "expected a depot and then -1; is the file cut short?"),
        [_, second, ..] => return Err(Fault::unsupported("more than one depot").at(second)),
    };
    let capacity = file.required("CAPACITY")?;
    Ok(Fleet {
        depot: position(natural(depot, "the number of the depot")?, depot)?,
        demands: demands.into_iter().flatten().collect(),
        capacity: natural(capacity.value, "a capacity in whole units").at(capacity.key)?,
        vehicles: file
            .get("VEHICLES")
            .map(|part| Numbers::new(part.value).count("the number of vehicles"))
            .transpose()?,
    })
}
